package dev.kantor.kernels.paper;

import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/**
 * The outcome of Supplement C's alternation on a cone: couple the atoms with the rows, then move the atoms to correlate best
 * with their rows, until the score stops rising.
 */
public record Alternation(Coupled best, Stop stop) {
    private static final double LEAST_GAIN = 1e-6;
    private static final int MOST_STEPS = 200;

    /** The start need not be a member of the shape, so the first move is always taken. */
    public static Alternation from(
            Coupled start, Function<Coupled, double[][]> move, ToDoubleFunction<Coupled> score, Run run) {
        Coupled best = start;
        double gain = 1;
        for (int step = 0; step < MOST_STEPS; step++) {
            if (!run.mayContinue()) {
                return new Alternation(best, new Stop(Stop.Reason.TIME_LIMIT, step, gain, LEAST_GAIN));
            }
            Coupled next = best.movedTo(move.apply(best));
            gain = step == 0 ? gain : Math.max(0, score.applyAsDouble(next) - score.applyAsDouble(best));
            best = gain > 0 ? next : best;
            // A move that the time limit cut short gains little too.
            if (gain < LEAST_GAIN && run.mayContinue()) {
                return new Alternation(best, new Stop(Stop.Reason.CONVERGED, step + 1, gain, LEAST_GAIN));
            }
        }
        return new Alternation(best, new Stop(Stop.Reason.ITERATION_LIMIT, MOST_STEPS, gain, LEAST_GAIN));
    }

    /** The best atoms, rescaled as the paper's proposition on cones says. */
    public Solution solution() {
        return best.madeFeasible(best.largestMultiple(), stop);
    }
}
