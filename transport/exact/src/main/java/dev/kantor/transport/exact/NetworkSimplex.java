package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Optimal transport from many rows to fewer atoms, by the network simplex method on the few arcs that matter.
 *
 * <p>Rows start at their cheapest atom, under potentials that come from the caller or from a sample of the rows. Imbalance is then charged a small penalty, so that only rows within a band of a cell's boundary gain by
 * moving; penalty and band grow until the masses balance. Last, arcs are added until no row prefers another atom, which
 * proves optimality. A pass costs at most O(rows × atoms) time, and memory is O(rows).
 */
final class NetworkSimplex {
    private static final int THINNING = 4;
    private static final int FEWEST_ROWS_TO_THIN = 256;
    private static final int FEWEST_ROWS_PER_ATOM_TO_THIN = 8;

    /** A surplus crosses several cells on its way to a shortfall, and moves a row at each boundary. */
    private static final double BAND_ROWS_PER_MISPLACED_ROW = 24;

    private static final int PIVOTS_BETWEEN_CHECKS = 4096;

    private final double[] masses;
    private final Pricing pricing;
    private final PotentialBounds bounds;
    private final Run run;

    NetworkSimplex(Measure atoms, PotentialBounds bounds, Run run) {
        this.masses = atoms.masses();
        this.pricing = new Pricing(atoms, run);
        this.bounds = bounds;
        this.run = run;
    }

    /** An optimal basis. The draws are fixed, so that even the choice among ties does not depend on the seed. */
    Basis solve(IntegerMasses supply) {
        double[] start = isWorthThinning(supply)
                ? solve(supply.thinned(THINNING, new SplittableRandom(supply.size())))
                        .potentials()
                : bounds.matchingPotentials();
        return new PivotSequence(supply, start).finish();
    }

    /** An optimal basis, from the given potentials unless they misplace more mass than a sample's would. */
    Basis solve(IntegerMasses supply, double[] warm) {
        PivotSequence attempt = new PivotSequence(supply, warm);
        double samplingError = Math.sqrt((double) THINNING * masses.length / supply.size());
        return isWorthThinning(supply) && attempt.misplaced() > samplingError ? solve(supply) : attempt.finish();
    }

    private boolean isWorthThinning(IntegerMasses supply) {
        return supply.size() > Math.max(FEWEST_ROWS_TO_THIN, FEWEST_ROWS_PER_ATOM_TO_THIN * masses.length);
    }

    /** Potentials matter only up to a constant, and those of mean zero keep the most digits. */
    private double[] centred(double[] potentials) {
        double mean = Vectors.dot(masses, potentials);
        return Arrays.stream(potentials).map(potential -> potential - mean).toArray();
    }

    /** One run of the method from given potentials. */
    private final class PivotSequence {
        private final Basis basis;
        private final Candidates candidates;

        PivotSequence(IntegerMasses supply, double[] start) {
            double[] potentials = centred(bounds.clamped(start));
            basis = new Basis(masses.length, supply);
            candidates = new Candidates(pricing, supply, basis, potentials);
            basis.open(supply.shares(masses), potentials);
        }

        double misplaced() {
            return (double) basis.imbalance() / IntegerMasses.WHOLE;
        }

        Basis finish() {
            double band = balance();
            basis.close(centred(basis.potentials()));
            descend();
            boolean improved = true;
            while (improved) {
                improved = candidates.renew(0, band) && descend();
            }
            return basis;
        }

        /** Removes the imbalance, and returns the band that it took. */
        private double balance() {
            double gap = candidates.gap(BAND_ROWS_PER_MISPLACED_ROW * misplaced());
            double band = Math.max(gap, Math.ulp(bounds.largestCost()));
            for (double growth = 1; basis.imbalance() > IntegerMasses.DUST; ) {
                double before = misplaced();
                band *= growth;
                // No imbalance is worth so great a penalty. From here the costs stay fixed, so the method must end.
                boolean widest = band >= 4 * bounds.largestCost();
                candidates.renew(band, band);
                basis.anchor(widest ? new double[masses.length] : centred(basis.potentials()), band / 2);
                descend();
                growth = widest ? 1 : misplaced() > 0.9 * before ? 8 : 3;
            }
            return band;
        }

        /** Pivots until no listed arc improves the basis; says whether any did. */
        private boolean descend() {
            long pivots = 0;
            while (candidates.arcs().improve(basis)) {
                if (++pivots % PIVOTS_BETWEEN_CHECKS == 0) {
                    run.checkCancelled();
                }
            }
            return pivots > 0;
        }
    }
}
