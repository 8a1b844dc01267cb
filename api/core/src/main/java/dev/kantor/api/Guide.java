package dev.kantor.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user knows of a curve's course, in standard units. It steers the starts and constrains nothing. */
public final class Guide {
    /** Nothing is known. */
    public static final Guide NONE = new Guide(null, null, null);

    private final double @Nullable [] start;
    private final double @Nullable [] end;
    private final @Nullable Measure course;

    private Guide(double @Nullable [] start, double @Nullable [] end, @Nullable Measure course) {
        this.start = start;
        this.end = end;
        this.course = course;
    }

    public Guide withStart(double[] point) {
        return new Guide(point.clone(), end, course);
    }

    public Guide withEnd(double[] point) {
        return new Guide(start, point.clone(), course);
    }

    public Guide withCourse(Measure path) {
        return new Guide(start, end, path);
    }

    /** A point near which the curve begins. */
    public Optional<double[]> start() {
        return Optional.ofNullable(start).map(double[]::clone);
    }

    /** A point near which the curve ends. */
    public Optional<double[]> end() {
        return Optional.ofNullable(end).map(double[]::clone);
    }

    /** A rough path that the curve follows: the means of the rows, in the order of a column such as time. */
    public Optional<Measure> course() {
        return Optional.ofNullable(course);
    }
}
