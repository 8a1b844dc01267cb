package dev.kantor.plugins.closedcurve;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import dev.kantor.kernels.graph.GraphSearch;
import dev.kantor.kernels.graph.ParameterSearch;
import dev.kantor.kernels.graph.Pilot;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Loops of bounded length. A {@link Loop} tests membership and projects, and the general solvers do the rest. */
@Component
public final class ClosedCurve implements Domain {
    @Override
    public String id() {
        return "closed-curve";
    }

    @Override
    public String description() {
        return "A loop no longer than a bound, with any masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer(
                        "atoms", "The number of points on the loop; chosen from the data when left out.", 1, 2000),
                Parameter.number(
                        "bound",
                        "The greatest length of the loop, in the units that are fitted; chosen from the data when left"
                                + " out.",
                        Unit.LENGTH,
                        0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        Pilot pilot = GraphSearch.of(task, run).loop();
        ParameterSearch.Choice choice = ParameterSearch.choose(
                pilot,
                (start, bound) -> new Loop(start.atoms().size(), bound),
                task.arguments().integer("atoms"),
                task.arguments().number("bound"),
                run);
        Measure start = choice.start().atoms();
        return new Loop(start.size(), choice.bound(), List.of(start), choice.isTrusted(), pilot.notes());
    }

    @Override
    public Optional<Appraisal> appraise(Task task, Run run) {
        return Optional.of(GraphSearch.of(task, run).loop());
    }
}
