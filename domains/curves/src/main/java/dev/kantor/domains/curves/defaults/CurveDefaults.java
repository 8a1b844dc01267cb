package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.CurveShape;
import dev.kantor.domains.curves.Directions;
import java.util.List;

/** Settles a curve's arguments. Those that the user gave are always kept. */
public final class CurveDefaults {
    private CurveDefaults() {}

    /**
     * A curve's settled arguments, in standard units.
     *
     * @param bound ignored by a monotone curve, and by a curvature that has a penalty
     */
    public record Choice(int atoms, double bound, List<Measure> starts) {}

    public static Choice forLength(Task task, Run run) {
        return choose(task, 4);
    }

    public static Choice forRatio(Task task, Run run) {
        return choose(task, 4);
    }

    public static Choice forCurvature(Task task, Run run) {
        return choose(task, 0.2);
    }

    public static Choice forMonotone(Task task, Directions directions, Run run) {
        return choose(task, 0);
    }

    private static Choice choose(Task task, double bound) {
        int atoms = Math.min(20, task.data().size());
        return new Choice(
                task.arguments().integer(CurveShape.ATOMS).orElse(atoms),
                task.arguments().number(CurveShape.BOUND).orElse(bound),
                List.of());
    }
}
