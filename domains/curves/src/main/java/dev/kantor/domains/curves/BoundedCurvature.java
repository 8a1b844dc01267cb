package dev.kantor.domains.curves;

import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import java.util.List;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/** Curves whose turns are bounded or penalised, with equal masses. */
@Component
public final class BoundedCurvature implements Domain {
    @Override
    public String id() {
        return "bounded-curvature";
    }

    @Override
    public String description() {
        return "A curve whose total curvature is bounded or penalised, with equal masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                CurveShape.ATOMS_PARAMETER,
                Parameter.number(
                        CurveShape.BOUND,
                        "The greatest curvature, the sum of sin^2(turn / 2) over the curve's points, so that 0 is a"
                                + " line and a right angle costs 0.5; chosen from the data when left out.",
                        Unit.NONE,
                        0),
                Parameter.number(
                        CurvatureShape.PENALTY,
                        "In place of --bound, the share of the data's variance that one unit of curvature costs: the"
                                + " paper's lambda times twice the curve's standard deviation, over the data's"
                                + " variance; not used when left out.",
                        Unit.NONE,
                        0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        OptionalDouble penalty = task.arguments().number(CurvatureShape.PENALTY);
        if (penalty.isPresent() && task.arguments().number(CurveShape.BOUND).isPresent()) {
            throw new InputException("--bound and --penalty both limit the curvature. Give only one of them.");
        }
        CurveDefaults.Settled choice = CurveDefaults.forCurvature(task, run);
        return penalty.isPresent()
                ? CurvatureShape.penalised(choice.atoms(), penalty.getAsDouble(), choice.starts(), run)
                : CurvatureShape.bounded(choice.atoms(), choice.bound(), choice.starts(), run);
    }
}
