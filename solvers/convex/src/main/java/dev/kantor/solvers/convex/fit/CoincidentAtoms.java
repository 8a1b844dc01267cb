package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import java.util.Arrays;

/** Merges separate points that ended in one place. An atom at their mean takes their rows, so a martingale stays one. */
final class CoincidentAtoms {
    /** In standard deviations of the rows. Merging loses at most its square of the variance. */
    private static final double REACH = 1e-3;

    private CoincidentAtoms() {}

    /** The merged answer, or the given one if the shape needs all its atoms. */
    static Candidate merged(Shape shape, Candidate found) {
        if (shape.fixedMasses().isPresent() || shape.traits().contains(Trait.STABLE_ATOMS)) {
            return found;
        }
        double[][] points = found.atoms().points();
        int[] labels = new int[points.length];
        int count = 0;
        for (int i = 0; i < points.length; i++) {
            int first = 0;
            while (Vectors.distance(points[first], points[i]) > REACH) {
                first++;
            }
            labels[i] = first == i ? count++ : labels[first];
        }
        Measure atoms = means(found.atoms(), labels, count);
        return shape.contains(Estimate.of(atoms))
                ? new Candidate(
                        atoms,
                        () -> summed(found.coupling().get(), labels, atoms.size()),
                        Candidate.merit(shape, atoms))
                : found;
    }

    private static Measure means(Measure atoms, int[] labels, int count) {
        double[] masses = new double[count];
        double[][] means = new double[count][atoms.dimension()];
        for (int i = 0; i < labels.length; i++) {
            masses[labels[i]] += atoms.mass(i);
            Vectors.addTo(means[labels[i]], atoms.mass(i), atoms.point(i));
        }
        Arrays.setAll(means, i -> masses[i] > 0 ? Vectors.scaled(means[i], 1 / masses[i]) : means[i]);
        return Measure.of(means, masses);
    }

    private static Coupling summed(Coupling coupling, int[] labels, int count) {
        return new ComputedCoupling(count, coupling.rows(), (from, to, visitor) -> {
            for (int j = from; j < to; j++) {
                double[] masses = new double[count];
                coupling.forEach(j, j + 1, (atom, row, mass) -> masses[labels[atom]] += mass);
                for (int i = 0; i < count; i++) {
                    if (masses[i] > 0) {
                        visitor.visit(i, j, masses[i]);
                    }
                }
            }
        });
    }
}
