package dev.kantor.api;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;

/**
 * Numbers that a solver or a domain reports beside an answer, such as an estimate of the noise. Plugins give them
 * in standard units. All are saved and are in the report; the terminal's summary shows plain values and points.
 *
 * @param name the key in the model file, in camel case
 * @param label what to call it in a report
 * @param rows a matrix; one row of one number for a plain value
 */
public record Figure(String name, String label, Unit unit, List<List<Double>> rows) {
    /** A matrix, whose numbers are scaled by their unit and never shifted. For a place, use {@link #point}. */
    public Figure {
        rows = rows instanceof PointRow ? rows : rows.stream().map(List::copyOf).toList();
    }

    public static Figure of(String name, String label, Unit unit, double value) {
        return new Figure(name, label, unit, List.of(List.of(value)));
    }

    /**
     * A place among the rows, such as a circle's centre, with one coordinate for each of their columns. A model holds it
     * in the table's own columns and units: with {@code --lonlat}, as the degrees of the place at or straight above it.
     */
    public static Figure point(String name, String label, double[] coordinates) {
        return new Figure(name, label, Unit.LENGTH, new PointRow(coordinates));
    }

    /** Whether this is a {@link #point}: one row, in the unit of a length. */
    public boolean isPoint() {
        return rows instanceof PointRow;
    }

    /** Marks a point. A fifth component would break the record patterns of programs written for release 1.0.0. */
    private static final class PointRow extends AbstractList<List<Double>> {
        private final List<Double> coordinates;

        PointRow(double[] coordinates) {
            this.coordinates = Arrays.stream(coordinates).boxed().toList();
        }

        @Override
        public List<Double> get(int index) {
            Objects.checkIndex(index, 1);
            return coordinates;
        }

        @Override
        public int size() {
            return 1;
        }
    }
}
