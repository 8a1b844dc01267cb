package dev.kantor.api;

import java.util.List;

/**
 * Numbers that a solver or a domain reports beside an answer, such as an estimate of the noise.
 *
 * @param name the key in the model file, in camel case
 * @param label what to call it in a report
 * @param rows a matrix; one row of one number for a plain value
 */
public record Figure(String name, String label, Unit unit, List<List<Double>> rows) {
    public Figure {
        rows = rows.stream().map(List::copyOf).toList();
    }

    public static Figure of(String name, String label, Unit unit, double value) {
        return new Figure(name, label, unit, List.of(List.of(value)));
    }
}
