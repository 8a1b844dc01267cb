package dev.kantor.plugins.closedcurve;

import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * Loops of bounded length. The domain needs nothing but the API: it declares its options here,
 * and a {@link Loop} tests membership and projects. Kantor's own solvers then fit it under every relation.
 */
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

    /** What the user left out comes from a sketch: its length, and twice its corners, so as to round them. */
    @Override
    public Shape shape(Task task, Run run) {
        double[][] corners = Sketch.of(task.data(), run);
        int atoms = task.arguments().integer("atoms").orElse(2 * corners.length);
        double bound = task.arguments().number("bound").orElse(Polygons.perimeter(corners));
        return new Loop(atoms, bound, List.of(Measure.of(corners)));
    }
}
