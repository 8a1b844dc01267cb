package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.CurvatureShape;
import dev.kantor.domains.curves.CurveShape;
import dev.kantor.domains.curves.MonotoneSigns;
import dev.kantor.kernels.search.Levels;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Settles a curve's arguments. Those that the user gave are always kept.
 *
 * <p>On a sample of the rows, a {@link PilotRace} finds a smooth curve and an {@link Audition} finds the arguments whose
 * fit comes closest to it. Neither the relation nor a given bound plays any part, so fits that differ in
 * those have the same atoms and can be compared.
 */
public final class CurveDefaults {
    private static final int MOST_ROWS = 2500;
    private static final int LEAST_ROWS = 400;
    private static final int MOST_NUMBERS = 50_000;

    /** Fixed masses need a transport at every step, so they are tried on fewer rows. */
    private static final int MOST_TRANSPORTED_ROWS = 800;

    private CurveDefaults() {}

    /**
     * A curve's settled arguments, in standard units.
     *
     * @param bound ignored by a monotone curve, and by a curvature that has a penalty
     * @param starts the curve for which they were chosen, if any was chosen
     */
    public record Choice(int atoms, double bound, List<Measure> starts) {}

    public static Choice forLength(Task task, Run run) {
        return choose(task, new Family.Length(), task.arguments().number(CurveShape.BOUND), MOST_ROWS, run);
    }

    public static Choice forRatio(Task task, Run run) {
        return choose(task, new Family.Ratio(), task.arguments().number(CurveShape.BOUND), MOST_TRANSPORTED_ROWS, run);
    }

    public static Choice forCurvature(Task task, Run run) {
        OptionalDouble penalty = task.arguments().number(CurvatureShape.PENALTY);
        OptionalDouble given = penalty.isPresent() ? penalty : task.arguments().number(CurveShape.BOUND);
        return choose(task, new Family.Curvature(run), given, MOST_TRANSPORTED_ROWS, run);
    }

    public static Choice forMonotone(Task task, MonotoneSigns directions, Run run) {
        return choose(task, new Family.Rising(directions), OptionalDouble.of(0), MOST_ROWS, run);
    }

    private static Choice choose(Task task, Family family, OptionalDouble bound, int mostRows, Run run) {
        OptionalInt atoms = task.arguments().integer(CurveShape.ATOMS);
        if (atoms.isPresent() && bound.isPresent()) {
            return new Choice(atoms.getAsInt(), bound.getAsDouble(), List.of());
        }
        int rows = Math.max(
                LEAST_ROWS, Math.min(mostRows, MOST_NUMBERS / task.data().dimension()));
        Pilot pilot = PilotRace.winner(Levels.sample(task.data(), rows, run), task.guide(), run);
        Choice best = new Audition(pilot, family, run).choose(atoms, task.data().size() <= rows);
        return new Choice(best.atoms, bound.orElse(best.bound), best.starts);
    }
}
