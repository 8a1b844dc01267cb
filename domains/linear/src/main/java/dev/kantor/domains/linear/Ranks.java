package dev.kantor.domains.linear;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.kernels.LeadingAxes;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.OptionalInt;

/** The option that both linear domains share, and its choice from the data. */
final class Ranks {
    static final String NAME = "rank";

    /** A variance below this share of the total is rounding. */
    static final double NO_VARIANCE = 1e-13;

    private static final int MOST = 10_000;

    /** Columns of very unequal noise all stand out, so a chosen rank stops once only this share is left. */
    private static final double LEFT_OVER = 0.01;

    /** On a wide table, the rank is first sought among so many axes. */
    private static final int FIRST_COUNT = 16;

    private Ranks() {}

    static Parameter parameter(String meaning) {
        return Parameter.integer(
                NAME, meaning + "; when left out, the number of directions that stand out from the noise.", 1, MOST);
    }

    /** The rank that the user gave, or else the one that the principal variances suggest. */
    static int of(Task task, Run run) {
        return given(task).orElseGet(() -> axes(task, run).variances().length);
    }

    /** The rows' leading axes, as many as the rank. */
    static LeadingAxes axes(Task task, Run run) {
        Measure rows = task.data();
        OptionalInt given = given(task);
        if (given.isPresent()) {
            return LeadingAxes.of(rows, given.getAsInt(), run);
        }
        for (int count = FIRST_COUNT; LeadingAxes.iterates(rows, count); count *= 3) {
            LeadingAxes leading = LeadingAxes.of(rows, count, run);
            int rank = suggested(withEvenRest(leading.variances(), rows), rows);
            if (rank < count || !run.mayContinue()) {
                return leading.first(Math.min(rank, count), run);
            }
        }
        PrincipalAxes all = PrincipalAxes.of(rows, run);
        return all.leading(suggested(all.variances(), rows));
    }

    private static OptionalInt given(Task task) {
        OptionalInt rank = task.arguments().integer(NAME);
        int columns = task.data().dimension();
        if (rank.orElse(1) > columns) {
            throw new InputException("--rank is " + rank.getAsInt() + ", but the data has only " + columns
                    + " fitted columns. Give at most " + columns + ".");
        }
        return rank;
    }

    /** Shares the remaining variance among the directions that the rows can fill: the criterion reads only its mean. */
    private static double[] withEvenRest(double[] leading, Measure rows) {
        long varying = Arrays.stream(rows.momentsAbout(rows.mean()))
                .filter(variance -> variance > NO_VARIANCE)
                .count();
        int filled = (int) Math.max(leading.length, Math.min(varying, rows.size() - 1));
        double[] variances = Arrays.copyOf(leading, rows.dimension());
        Arrays.fill(
                variances, leading.length, filled, (1 - Arrays.stream(leading).sum()) / (filled - leading.length));
        return variances;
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
