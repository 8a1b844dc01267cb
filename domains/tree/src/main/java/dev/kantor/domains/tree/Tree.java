package dev.kantor.domains.tree;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.graph.GraphSearch;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.osgi.service.component.annotations.Component;

/** Trees of bounded total length, with free masses. The edges are chosen from the rows, and a solver moves the atoms. */
@Component
public final class Tree implements Domain {
    static final String ATOMS = "atoms";
    static final String BOUND = "bound";
    static final String PIECES = "pieces";
    static final String PIN = "pin-start";
    static final int MOST_ATOMS = 2000;
    private static final int MOST_PIECES = 1000;

    @Override
    public String id() {
        return "tree";
    }

    @Override
    public String description() {
        return "A branching curve whose total length is within a bound, with any masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer(
                        ATOMS, "The number of points on the tree; chosen from the data when left out.", 1, MOST_ATOMS),
                Parameter.number(
                        BOUND,
                        "The greatest total length of the branches, in the units that are fitted; chosen from the data"
                                + " when left out.",
                        Unit.LENGTH,
                        0),
                Parameter.integer(PIECES, "The number of separate trees; one when left out.", 1, MOST_PIECES),
                Parameter.point(PIN, "A point at which the root must lie, such as 0,1.5; free when left out."));
    }

    @Override
    public Shape shape(Task task, Run run) {
        Arguments given = task.arguments();
        int pieces = pieces(task);
        Optional<double[]> pin = given.point(PIN);
        TreeDefaults.Start free = TreeDefaults.choose(task, freeAtoms(task, pieces, pin.isPresent()), pieces, run);
        TreeDefaults.Start start = pin.map(point -> rootedAt(point, free)).orElse(free);
        return new TreeShape(
                start.atoms(),
                start.edges(),
                given.number(BOUND).orElse(start.bound()),
                pin,
                start.notes(),
                task.scale());
    }

    @Override
    public Optional<Appraisal> appraise(Task task, Run run) {
        return Optional.of(GraphSearch.of(task, run).tree(pieces(task)));
    }

    private static int pieces(Task task) {
        int pieces = task.arguments().integer(PIECES).orElse(1);
        int rows = task.data().size();
        if (pieces > rows) {
            throw new InputException("There are only " + rows + " different rows for " + pieces
                    + " pieces, so give --pieces " + rows + " or fewer.");
        }
        return pieces;
    }

    /** The atoms that the user asks for, less one for a pin. */
    private static OptionalInt freeAtoms(Task task, int pieces, boolean pinned) {
        OptionalInt atoms = task.arguments().integer(ATOMS);
        int pins = pinned ? 1 : 0;
        if (atoms.isPresent() && atoms.getAsInt() < pieces + pins) {
            throw new InputException((pinned ? "The pin takes an atom and each" : "Each")
                    + " piece needs one, so give --atoms " + (pieces + pins) + " or more.");
        }
        return atoms.isPresent() ? OptionalInt.of(atoms.getAsInt() - pins) : atoms;
    }

    /** The start with the pin as a new first atom, joined to its nearest, and a bound that lets it reach the mean. */
    private static TreeDefaults.Start rootedAt(double[] pin, TreeDefaults.Start free) {
        double[][] atoms = free.atoms();
        int nearest = IntStream.range(0, atoms.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> Vectors.squaredDistance(pin, atoms[i])))
                .orElseThrow();
        return new TreeDefaults.Start(
                Stream.concat(Stream.of(pin), Arrays.stream(atoms)).toArray(double[][]::new),
                Stream.concat(Stream.of(new int[] {-1, nearest}), Arrays.stream(free.edges()))
                        .map(edge -> new int[] {edge[0] + 1, edge[1] + 1})
                        .toArray(int[][]::new),
                Math.max(free.bound() + Vectors.distance(pin, atoms[nearest]), Math.sqrt(Vectors.dot(pin, pin))),
                free.notes());
    }
}
