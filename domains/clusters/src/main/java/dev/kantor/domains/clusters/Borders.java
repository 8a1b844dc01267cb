package dev.kantor.domains.clusters;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * Moves the borders between cells of fixed or bounded masses off the rows.
 *
 * <p>A simplex method's potentials lay each border right on a row, where rounding would decide that row's label. The
 * potentials that keep the cells are those whose differences respect the shortest paths in a graph of gaps. The
 * distances from any one atom are such potentials, and their mean leaves room wherever any of them does.
 */
final class Borders {
    private static final double MOST_OPERATIONS = 2e8;
    private static final double LEAST_SHARE = 1e-6;

    private final double[][] atoms;
    private final Measure rows;
    private final double[] potentials;

    // How far the second atom's potential may rise against the first's before it takes one of the first's rows.
    private final double[][] gaps;
    private final double[] prices;
    private int pricedRow = -1;

    private Borders(Measure atoms, Measure rows, double[] potentials) {
        this.atoms = atoms.points();
        this.rows = rows;
        this.potentials = potentials;
        prices = new double[potentials.length];
        gaps = new double[potentials.length][potentials.length];
        Arrays.stream(gaps).forEach(from -> Arrays.fill(from, Double.POSITIVE_INFINITY));
    }

    /** Potentials for the same cells. A large problem keeps its own, as its rows leave next to no room. */
    static double[] centred(Measure atoms, Measure rows, Coupling coupling, double[] potentials) {
        double count = atoms.size();
        if (count * (count * count + (double) rows.size() * rows.dimension()) > MOST_OPERATIONS) {
            return potentials;
        }
        Borders borders = new Borders(atoms, rows, potentials);
        coupling.forEach(borders::narrow);
        borders.shorten();
        double[] centred = potentials.clone();
        for (double[] distances : borders.gaps) {
            Vectors.addTo(centred, 1 / count, distances);
        }
        // An atom with no real share of any row has no gaps.
        return Arrays.stream(centred).allMatch(Double::isFinite) ? centred : potentials;
    }

    private void narrow(int atom, int row, double mass) {
        if (mass < LEAST_SHARE * rows.mass(row)) {
            return;
        }
        if (row != pricedRow) {
            double[] point = rows.point(row);
            Arrays.setAll(prices, i -> Vectors.squaredDistance(atoms[i], point) - potentials[i]);
            pricedRow = row;
        }
        for (int other = 0; other < prices.length; other++) {
            gaps[atom][other] = Math.min(gaps[atom][other], Math.max(0, prices[other] - prices[atom]));
        }
    }

    // Floyd and Warshall's shortest paths.
    private void shorten() {
        for (int via = 0; via < gaps.length; via++) {
            double[] onward = gaps[via];
            for (double[] from : gaps) {
                double first = from[via];
                for (int to = 0; to < from.length; to++) {
                    from[to] = Math.min(from[to], first + onward[to]);
                }
            }
        }
    }
}
