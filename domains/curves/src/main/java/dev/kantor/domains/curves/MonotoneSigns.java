package dev.kantor.domains.curves;

import dev.kantor.api.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** For each column, whether it goes up or down along a monotone curve. Immutable. */
final class MonotoneSigns {
    static final String NAME = "directions";

    private final int[] signs;

    private MonotoneSigns(int[] signs) {
        this.signs = signs;
    }

    static MonotoneSigns allUp(int columns) {
        int[] signs = new int[columns];
        Arrays.fill(signs, 1);
        return new MonotoneSigns(signs);
    }

    /** Reads words between commas, or a run of signs. */
    static MonotoneSigns parse(String text, int columns) {
        int[] signs = Arrays.stream(text.split(text.matches("[+-]+") ? "" : ","))
                .mapToInt(MonotoneSigns::signOf)
                .toArray();
        if (signs.length != columns) {
            throw new InputException("--directions lists " + signs.length + " but the data has " + columns
                    + " fitted columns. Give up or down for each, in order.");
        }
        return new MonotoneSigns(signs);
    }

    private static int signOf(String word) {
        return switch (word.strip().toLowerCase(Locale.ROOT)) {
            case "up", "increasing", "+", "+1", "1" -> 1;
            case "down", "decreasing", "-", "-1" -> -1;
            default ->
                throw new InputException("--directions: \"" + word.strip()
                        + "\" is not a direction. Give up or down for each column, as in up,down.");
        };
    }

    /** One if the column goes up, and minus one if it goes down. */
    int sign(int column) {
        return signs[column];
    }

    @Override
    public String toString() {
        return Arrays.stream(signs).mapToObj(sign -> sign > 0 ? "up" : "down").collect(Collectors.joining(","));
    }
}
