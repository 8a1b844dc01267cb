package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Ward's agglomeration: again and again, the two atoms whose union loses the least variance become one. */
final class WardMerging {
    private final double[][] atoms;
    private final double[] masses;
    private final int[] partners;
    private final double[] losses;

    private WardMerging(Measure clusters) {
        atoms = clusters.points();
        masses = clusters.masses();
        partners = new int[atoms.length];
        losses = new double[atoms.length];
        Arrays.setAll(losses, this::findPartner);
    }

    /** At most {@code count} atoms in place of these, whose masses are positive. */
    static double[][] down(Measure clusters, int count) {
        WardMerging merging = new WardMerging(clusters);
        for (int left = clusters.size(); left > count; left--) {
            merging.mergeCheapest();
        }
        return IntStream.range(0, clusters.size())
                .filter(i -> merging.masses[i] > 0)
                .mapToObj(i -> merging.atoms[i])
                .toArray(double[][]::new);
    }

    // A union is never cheaper for a third atom than both of its parts were, so only their suitors look again.
    private void mergeCheapest() {
        int cheapest = 0;
        for (int i = 1; i < atoms.length; i++) {
            cheapest = losses[i] < losses[cheapest] ? i : cheapest;
        }
        int kept = Math.min(cheapest, partners[cheapest]);
        int gone = Math.max(cheapest, partners[cheapest]);
        atoms[kept] =
                Vectors.mean(new double[][] {atoms[kept], atoms[gone]}, new double[] {masses[kept], masses[gone]});
        masses[kept] += masses[gone];
        masses[gone] = 0;
        losses[gone] = Double.POSITIVE_INFINITY;
        for (int i = 0; i < atoms.length; i++) {
            if (masses[i] > 0 && (i == kept || partners[i] == kept || partners[i] == gone)) {
                losses[i] = findPartner(i);
            }
        }
    }

    private double findPartner(int atom) {
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < atoms.length; other++) {
            if (other != atom && masses[other] > 0) {
                double weight = masses[atom] * masses[other] / (masses[atom] + masses[other]);
                double loss = weight * Vectors.squaredDistance(atoms[atom], atoms[other]);
                if (loss < least) {
                    least = loss;
                    partners[atom] = other;
                }
            }
        }
        return least;
    }
}
