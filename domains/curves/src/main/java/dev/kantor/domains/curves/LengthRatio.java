package dev.kantor.domains.curves;

import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Curves whose length is at most a multiple of their standard deviation, with equal masses. */
@Component
public final class LengthRatio implements Domain {
    @Override
    public String id() {
        return "length-ratio";
    }

    @Override
    public String description() {
        return "A curve no longer than a multiple of its standard deviation, with equal masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                CurveShape.ATOMS_PARAMETER,
                Parameter.number(
                        CurveShape.BOUND,
                        "The greatest length of the curve over its standard deviation: at least 2, and about 3.5 for"
                                + " an evenly filled line; chosen from the data when left out.",
                        Unit.NONE,
                        0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        if (task.arguments().number(CurveShape.BOUND).orElse(2) < 2) {
            throw new InputException("--bound must be at least 2 for length-ratio: no curve is shorter than twice its"
                    + " standard deviation. An evenly filled line has about 3.5.");
        }
        CurveDefaults.Settled choice = CurveDefaults.forRatio(task, run);
        int atoms = choice.atoms();
        double least = RatioShape.leastRatio(atoms);
        if (choice.bound() >= least || task.arguments().number(CurveShape.BOUND).isEmpty()) {
            return new RatioShape(atoms, Math.max(least, choice.bound()), choice.starts());
        }
        if (task.arguments().integer(CurveShape.ATOMS).isPresent()) {
            throw new InputException("--bound must be at least "
                    + BigDecimal.valueOf(least).setScale(7, RoundingMode.CEILING) + " for length-ratio with " + atoms
                    + " atoms, which cannot split into equal halves. Raise it, or use an even --atoms.");
        }
        Task even = Task.of(task.data(), task.relation(), task.arguments().with(CurveShape.ATOMS, atoms - 1));
        return shape(even.withGuide(task.guide()), run);
    }
}
