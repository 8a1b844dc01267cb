package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** One call of {@link Shape#project}: the kind of targets and weights that a solver may bring. */
final class ProjectionCase {
    final Shape shape;
    final Measure targets;
    private final String name;

    private ProjectionCase(String name, Shape shape, Measure targets) {
        this.name = name;
        this.shape = shape;
        this.targets = targets.mapped(targets.mean(), 1);
    }

    static List<ProjectionCase> of(BasicDomainContract.Case subject) {
        Shape shape = subject.shape();
        Measure data = subject.data();
        int count = shape.atoms();
        double[][] along = new double[count][];
        Arrays.setAll(along, i -> data.point((int) ((long) i * data.size() / count)));
        Measure cloud = Fixtures.cloud(count, data.dimension(), count);
        double[] masses = shape.fixedMasses()
                .or(() -> shape.massBounds().map(ProjectionCase::within))
                .orElse(cloud.masses());
        Map<String, Measure> targets = new LinkedHashMap<>();
        targets.put("rows as targets", Measure.of(along, masses));
        targets.put("scattered targets", Measure.of(cloud.points(), masses));
        targets.put("coincident targets", Measure.of(new double[count][data.dimension()], masses));
        boolean freeMasses = shape.fixedMasses().isEmpty() && shape.massBounds().isEmpty();
        if (freeMasses && count > 2) {
            double[] withGaps = new double[count];
            Arrays.setAll(withGaps, i -> i % 3 == 0 ? 0 : masses[i]);
            targets.put("zero weights", Measure.of(along, withGaps));
        }
        if (freeMasses && count > 2 && !shape.traits().contains(Trait.STABLE_ATOMS)) {
            targets.put("two targets", Measure.of(new double[][] {along[0], along[count - 1]}));
            targets.put("one target", Measure.of(new double[][] {along[0]}));
        }
        return targets.entrySet().stream()
                .map(entry -> new ProjectionCase(subject + ", " + entry.getKey(), shape, entry.getValue()))
                .toList();
    }

    // Every atom goes the same share of the way from its least mass to its greatest.
    private static double[] within(MassBounds bounds) {
        double[] least = bounds.least();
        double[] room = bounds.greatest();
        Arrays.setAll(room, i -> Math.min(1, room[i]) - least[i]);
        double share = (1 - Arrays.stream(least).sum())
                / Math.max(Run.TOLERANCE, Arrays.stream(room).sum());
        Arrays.setAll(least, i -> least[i] + Math.max(0, share) * room[i]);
        return least;
    }

    Measure result() {
        return project(targets);
    }

    Measure project(Measure points) {
        double[][] atoms = shape.project(points.points(), points.masses(), points.points());
        assertThat(atoms).as("%s: the projection", this).hasDimensions(points.size(), points.dimension());
        assertThat(Arrays.stream(atoms).flatMapToDouble(Arrays::stream))
                .as("%s: the projection", this)
                .allMatch(Double::isFinite, "is finite");
        return Measure.of(atoms, points.masses());
    }

    /** What the projection minimises. */
    double objective(Measure atoms) {
        return distance(atoms, targets) + shape.penalty(atoms.points());
    }

    /** The weighted squared distance of each atom from its counterpart. */
    static double distance(Measure from, Measure to) {
        return IntStream.range(0, from.size())
                .mapToDouble(i -> from.mass(i) * Couplings.squaredDistance(from.point(i), to.point(i)))
                .sum();
    }

    @Override
    public String toString() {
        return name;
    }
}
