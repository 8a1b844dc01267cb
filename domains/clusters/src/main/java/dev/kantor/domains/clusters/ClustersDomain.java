package dev.kantor.domains.clusters;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.osgi.service.component.annotations.Component;

/** Measures on a few atoms that may lie anywhere, with free, equal, listed or bounded masses. */
@Component
public final class ClustersDomain implements Domain {
    static final String ATOMS = "atoms";
    static final String MASSES = "masses";

    private static final String FREE = "free";
    private static final String EQUAL = "equal";
    private static final int MOST_ATOMS = 10_000;
    private static final double LEAST_SHARE = 1e-9;

    @Override
    public String id() {
        return "clusters";
    }

    @Override
    public String description() {
        return "A few separate points, with free, equal, listed or bounded masses.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer(
                        ATOMS,
                        "The number of clusters; by default, the one that describes the rows most briefly.",
                        1,
                        MOST_ATOMS),
                Parameter.text(MASSES, "The clusters' sizes: free (the default), equal, or a list such as 5,3,2."),
                Parameter.number(
                        SizeRange.MIN,
                        "The least size of a cluster, in rows or summed weights; by default none.",
                        Unit.NONE,
                        0),
                Parameter.number(
                        SizeRange.MAX,
                        "The greatest size of a cluster, in rows or summed weights; by default none.",
                        Unit.NONE,
                        0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        String masses = task.arguments().text(MASSES).orElse(FREE);
        OptionalInt given = task.arguments().integer(ATOMS);
        Optional<SizeRange> range = SizeRange.of(task.arguments(), task.data());
        if (range.isPresent()) {
            if (!masses.equals(FREE)) {
                throw new InputException(
                        "--masses fixes every cluster's size, so --min-size and --max-size have nothing to bound. Leave out one or the other.");
            }
            SizeRange sizes = range.get();
            int atoms = given.orElseGet(() -> sizes.nearestCount(ClusterCount.of(task.data(), run), MOST_ATOMS));
            return new ClusterShape(
                    atoms, sizes.addTo(arguments(atoms, masses)), null, sizes.bounds(atoms, MOST_ATOMS));
        }
        if (masses.equals(FREE) || masses.equals(EQUAL)) {
            int atoms = given.orElseGet(() -> ClusterCount.of(task.data(), run));
            double[] equal = new double[atoms];
            Arrays.fill(equal, 1.0 / atoms);
            return new ClusterShape(atoms, arguments(atoms, masses), masses.equals(EQUAL) ? equal : null, null);
        }
        double[] listed = shares(masses);
        if (given.orElse(listed.length) != listed.length) {
            throw new InputException("--masses lists " + listed.length + " but --atoms is " + given.getAsInt()
                    + ". Leave --atoms out, or list one mass for each.");
        }
        return new ClusterShape(listed.length, arguments(listed.length, masses), listed, null);
    }

    private static Arguments arguments(int atoms, String masses) {
        return Arguments.NONE.with(ATOMS, atoms).with(MASSES, masses);
    }

    private static double[] shares(String list) {
        double[] masses = Arrays.stream(list.split(",", -1))
                .mapToDouble(ClustersDomain::mass)
                .toArray();
        if (masses.length > MOST_ATOMS) {
            throw new InputException("--masses lists " + masses.length + " clusters. List at most " + MOST_ATOMS + ".");
        }
        double total = Arrays.stream(masses).sum();
        double[] shares = Arrays.stream(masses).map(mass -> mass / total).toArray();
        if (!Arrays.stream(shares).allMatch(share -> share >= LEAST_SHARE)) {
            throw new InputException(
                    "--masses has a mass that is zero, or below a billionth of the total. Leave that cluster out.");
        }
        return shares;
    }

    private static double mass(String entry) {
        String advice = "--masses takes free, equal, or positive numbers such as 5,3,2, not \"" + entry.strip() + "\".";
        try {
            double mass = new BigDecimal(entry.strip()).doubleValue();
            if (mass < 0 || Double.isInfinite(mass)) {
                throw new InputException(advice);
            }
            return mass;
        } catch (NumberFormatException notANumber) {
            throw new InputException(advice, notANumber);
        }
    }
}
