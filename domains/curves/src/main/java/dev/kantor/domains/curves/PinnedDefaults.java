package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Settles the arguments of a pinned curve: those of a free curve, plus an atom for each pin and the length to reach it. */
final class PinnedDefaults {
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
        Arguments given = Arguments.NONE;
        if (atoms.isPresent()) {
            given = given.with(CurveShape.ATOMS, atoms.getAsInt() - pins.count());
        }
        Task unpinned = Task.of(task.data(), task.relation(), given).withGuide(pins.steering(task.guide()));
        LengthShape free = CurveDefaults.forLength(unpinned, run);
        double[][] inner = free.starts().get(0).points();
        double[][] start = pins.around(inner);
        double reach = Vectors.pathLength(start) - Vectors.pathLength(inner);
        return new PinnedLengthShape(
                start.length,
                bound.orElse(Math.max(free.bound() + reach, pins.lengthThroughMean())),
                pins,
                List.of(Measure.of(start)),
                task.scale());
    }
}
