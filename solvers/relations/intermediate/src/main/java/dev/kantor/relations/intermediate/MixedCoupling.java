package dev.kantor.relations.intermediate;

import dev.kantor.api.Coupling;
import java.util.List;

/** A convex combination of couplings of the same two measures, with one entry for each pair. Immutable. */
final class MixedCoupling implements Coupling {
    private final List<Coupling> parts;
    private final double[] weights;

    MixedCoupling(List<Coupling> parts, double[] weights) {
        this.parts = parts;
        this.weights = weights.clone();
    }

    @Override
    public int atoms() {
        return parts.get(0).atoms();
    }

    @Override
    public int rows() {
        return parts.get(0).rows();
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        double[] masses = new double[atoms()];
        for (int j = from; j < to; j++) {
            for (int k = 0; k < weights.length; k++) {
                double weight = weights[k];
                parts.get(k).forEach(j, j + 1, (atom, row, mass) -> masses[atom] += weight * mass);
            }
            for (int i = 0; i < masses.length; i++) {
                if (masses[i] > 0) {
                    visitor.visit(i, j, masses[i]);
                }
                masses[i] = 0;
            }
        }
    }
}
