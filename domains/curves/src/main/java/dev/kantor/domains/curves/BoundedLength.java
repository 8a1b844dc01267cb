package dev.kantor.domains.curves;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Domain;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import dev.kantor.kernels.graph.GraphSearch;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Curves of bounded length, with free masses. The default domain. */
@Component
public final class BoundedLength implements Domain {
    @Override
    public String id() {
        return "bounded-length";
    }

    @Override
    public String description() {
        return "A curve no longer than a bound, with any masses on its points.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                CurveShape.ATOMS_PARAMETER,
                Parameter.number(
                        CurveShape.BOUND,
                        "The greatest length of the curve, in the units that are fitted; chosen from the data when"
                                + " left out.",
                        Unit.LENGTH,
                        0),
                Parameter.point(
                        Pins.START, "A point at which the curve must begin, such as 0,1.5; free when left out."),
                Parameter.point(Pins.END, "A point at which the curve must end; free when left out."));
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Shape shape(Task task, Run run) {
        Pins pins = new Pins(task.arguments());
        if (pins.count() > 0) {
            return PinnedDefaults.shape(task, pins, run);
        }
        return CurveDefaults.forLength(task, run);
    }

    @Override
    public Optional<Appraisal> appraise(Task task, Run run) {
        return Optional.of(GraphSearch.of(task, run).path());
    }
}
