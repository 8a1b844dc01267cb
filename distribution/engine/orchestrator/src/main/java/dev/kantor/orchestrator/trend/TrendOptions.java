package dev.kantor.orchestrator.trend;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Unit;
import java.util.Map;
import java.util.OptionalDouble;

/** The options {@code --every} and {@code --carry}, which a model keeps among its provenance. It is internal. */
public final class TrendOptions {
    public static final Parameter EVERY = Parameter.number(
            "every", "Save curve.csv: the curve or tree at steps of this length, with its local spread.", Unit.NONE, 0);
    public static final Parameter CARRY = Parameter.text(
            "carry", "Columns, as in A,B, to smooth along the curve into curve.csv, with standard errors.");

    private TrendOptions() {}

    public static boolean areIn(Map<String, String> options) {
        return options.containsKey(EVERY.name()) || options.containsKey(CARRY.name());
    }

    /** Refuses what can be refused without the data. */
    public static void validate(Map<String, String> options) {
        if (step(options).orElse(1) <= 0) {
            throw new InputException("--every must be above 0. Leave it out, and --carry picks a step.");
        }
        if (options.getOrDefault(CARRY.name(), "column").isBlank()) {
            throw new InputException("--carry needs the name of a column.");
        }
    }

    static OptionalDouble step(Map<String, String> options) {
        String text = options.get(EVERY.name());
        return text == null
                ? OptionalDouble.empty()
                : EVERY.parseInto(Arguments.NONE, text).number(EVERY.name());
    }

    public static InputException withoutOrder(String domain) {
        return new InputException("--every and --carry follow a curve, a loop or a tree, and " + domain
                + " has no such order. Leave them out, or choose another --domain.");
    }
}
