package dev.kantor.domains.linear;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** The option that both linear domains share, and its choice from the data. */
final class Ranks {
    static final String NAME = "rank";

    /** A variance below this share of the total is rounding. */
    static final double NO_VARIANCE = 1e-13;

    private static final int MOST = 10_000;

    /** Columns of very unequal noise all stand out, so a chosen rank stops once only this share is left. */
    private static final double LEFT_OVER = 0.01;

    private Ranks() {}

    static Parameter parameter(String meaning) {
        return Parameter.integer(
                NAME, meaning + "; when left out, the number of directions that stand out from the noise.", 1, MOST);
    }

    /** The rank that the user gave, or else the one that the principal variances suggest. */
    static int of(Task task, double[] variances) {
        int rank = task.arguments().integer(NAME).orElseGet(() -> suggested(variances, task.data()));
        if (rank > variances.length) {
            throw new InputException("--rank is " + rank + ", but the data has only " + variances.length
                    + " fitted columns. Give at most " + variances.length + ".");
        }
        return rank;
    }

    /**
     * Minimises the Bayesian information criterion of probabilistic PCA. Weighted rows count as Kish's
     * effective sample, and with more columns than that, the two swap roles.
     * A few directions without variance are taken for redundant columns, and many for data without noise.
     */
    private static int suggested(double[] variances, Measure rows) {
        int filled = (int) Arrays.stream(variances).filter(v -> v > NO_VARIANCE).count();
        if (2 * filled <= Math.min(variances.length, rows.size() - 1)) {
            return filled;
        }
        double[] masses = rows.masses();
        double samples = Math.max(variances.length, 1 / Vectors.dot(masses, masses));
        int best = 1;
        double least = Double.POSITIVE_INFINITY;
        double logs = 0;
        double left = 1;
        for (int rank = 1; rank < filled && left > LEFT_OVER; rank++) {
            left -= variances[rank - 1];
            logs += Math.log(variances[rank - 1]);
            double noise = Arrays.stream(variances, rank, filled).sum() / (filled - rank);
            double unknowns = rank * (filled - (rank - 1) / 2.0);
            double criterion = samples * (logs + (filled - rank) * Math.log(noise)) + unknowns * Math.log(samples);
            if (criterion < least) {
                least = criterion;
                best = rank;
            }
        }
        return best;
    }
}
