package dev.kantor.plugins.segment;

import dev.kantor.api.Domain;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Unit;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/**
 * The uniform measure on a straight segment of bounded length, as evenly spaced atoms of equal mass.
 *
 * <p>A domain declares its options and turns them into a {@link Shape}. It works in standard units, where the data's
 * mean is the origin and its total variance is one.
 */
@Component
public final class Segment implements Domain {
    /** A uniform segment of this length has the variance of the data. */
    private static final double DEFAULT_BOUND = Math.sqrt(12);

    @Override
    public String id() {
        return "segment";
    }

    @Override
    public String description() {
        return "A straight segment no longer than a bound, with equal masses on evenly spaced points.";
    }

    /** The bound is declared a length, so Kantor converts it from the data's units. */
    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer("atoms", "The number of points on the segment (default: 10).", 2, 1000),
                Parameter.number(
                        "bound",
                        "The greatest length (default: that of a segment with the data's variance).",
                        Unit.LENGTH,
                        0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        return new EvenSegments(
                task.arguments().integer("atoms").orElse(10),
                task.arguments().number("bound").orElse(DEFAULT_BOUND));
    }
}
