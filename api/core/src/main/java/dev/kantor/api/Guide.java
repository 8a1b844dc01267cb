package dev.kantor.api;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the user knows of where a curve runs, in standard units. It steers the starts and constrains nothing. */
public final class Guide {
    /** Nothing is known. */
    public static final Guide NONE = new Guide(null, null, null, null);

    private final double @Nullable [] start;
    private final double @Nullable [] end;
    private final @Nullable Measure course;
    private final @Nullable Measure orderedRows;

    private Guide(
            double @Nullable [] start,
            double @Nullable [] end,
            @Nullable Measure course,
            @Nullable Measure orderedRows) {
        this.orderedRows = orderedRows;
        this.start = start;
        this.end = end;
        this.course = course;
    }

    public Guide withStart(double[] point) {
        return new Guide(point.clone(), end, course, orderedRows);
    }

    public Guide withEnd(double[] point) {
        return new Guide(start, point.clone(), course, orderedRows);
    }

    public Guide withCourse(Measure path) {
        return new Guide(start, end, path, orderedRows);
    }

    /** This guide with the given {@link #orderedRows()}. */
    public Guide withOrderedRows(Measure rows) {
        return new Guide(start, end, course, rows);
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

    /** The rows behind the {@link #course}, or a sample of them, in the order of that column. Ties are shuffled. */
    public Optional<Measure> orderedRows() {
        return Optional.ofNullable(orderedRows);
    }
}
