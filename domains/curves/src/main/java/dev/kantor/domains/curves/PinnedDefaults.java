package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Guide;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import dev.kantor.domains.curves.defaults.CurveDefaults;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Courses;
import dev.kantor.kernels.search.Levels;
import dev.kantor.kernels.search.Polyline;
import dev.kantor.kernels.search.Steering;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Settles the arguments of a pinned curve: those of a free curve, plus an atom for each pin and the length to reach it. */
final class PinnedDefaults {
    private static final int SAMPLED_ROWS = 2048;
    private static final int[] CENTRE_COUNTS = {8, 24};
    private static final double EVENNESS = 0.6;

    private PinnedDefaults() {}

    static PinnedLengthShape shape(Task task, Pins pins, Run run) {
        OptionalInt atoms = task.arguments().integer(CurveShape.ATOMS);
        OptionalDouble bound = task.arguments().number(CurveShape.BOUND);
        if (atoms.isPresent() && atoms.getAsInt() <= pins.count()) {
            throw new InputException("Each pin takes an atom and the curve needs one more, so give --atoms "
                    + (pins.count() + 1) + " or more.");
        }
        double chord = Vectors.pathLength(pins.chord());
        if (bound.isPresent() && !new Constraint("length", chord, bound.getAsDouble(), Unit.LENGTH).holds()) {
            double enough = task.relation().kind() == DominanceRelation.Kind.NONE ? chord : pins.lengthThroughMean();
            throw new InputException("The pins lie farther apart than --bound allows. "
                    + PinnedLengthShape.advice(enough, task.scale()));
        }
        Guide guide = pins.steering(task.guide());
        if (atoms.isPresent() && bound.isPresent()) {
            return new PinnedLengthShape(
                    atoms.getAsInt(),
                    bound.getAsDouble(),
                    pins,
                    initialPaths(task.data(), guide, pins, atoms.getAsInt(), run),
                    false,
                    task.scale());
        }
        Arguments free = atoms.isPresent()
                ? Arguments.NONE.with(CurveShape.ATOMS, atoms.getAsInt() - pins.count())
                : Arguments.NONE;
        CurveDefaults.Choice choice = CurveDefaults.forLength(
                Task.of(task.data(), task.relation(), free).withGuide(guide), run);
        double[][] inner = choice.starts().get(0).points();
        double reach = Vectors.pathLength(pins.around(inner)) - Vectors.pathLength(inner);
        int count = Math.min(CurveShape.MOST_ATOMS, choice.atoms() + pins.count());
        if (inner.length != count - pins.count()) {
            inner = along(
                    Polyline.through(inner), Levels.sample(task.data(), SAMPLED_ROWS, run), count - pins.count(), run);
        }
        return new PinnedLengthShape(
                count,
                bound.orElse(Math.max(choice.bound() + reach, pins.lengthThroughMean())),
                pins,
                List.of(Measure.of(pins.around(inner))),
                true,
                task.scale());
    }

    /** Paths through the rows from pin to pin. A solver's own know only the user's guide. */
    private static List<Measure> initialPaths(Measure data, Guide guide, Pins pins, int atoms, Run run) {
        Measure rows = Levels.sample(data, SAMPLED_ROWS, run);
        int[] counts = Arrays.stream(CENTRE_COUNTS)
                .map(count -> Math.min(count, rows.size()))
                .distinct()
                .toArray();
        return Courses.paths(rows, counts, new Steering(guide, rows), run).stream()
                .map(path -> Measure.of(pins.around(along(path, rows, atoms - pins.count(), run))))
                .toList();
    }

    private static double[][] along(Polyline path, Measure rows, int atoms, Run run) {
        double[] masses = new double[atoms];
        Arrays.fill(masses, 1.0 / atoms);
        return path.atomsFor(path.quantiles(rows, run), masses, EVENNESS);
    }
}
