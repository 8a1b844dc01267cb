package dev.kantor.api;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.regex.Pattern;

/** An option that a plugin declares. Every option may be left out, and the plugin then chooses its value. */
public final class Parameter {
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    /** The kinds of value. */
    public enum Type {
        INTEGER,
        NUMBER,
        TEXT
    }

    private final String name;
    private final String description;
    private final Type type;
    private final Unit unit;
    private final double minimum;
    private final double maximum;
    private final boolean point;

    private Parameter(String name, String description, Type type, Unit unit, double minimum, double maximum) {
        this(name, description, type, unit, minimum, maximum, false);
    }

    private Parameter(
            String name, String description, Type type, Unit unit, double minimum, double maximum, boolean point) {
        if (!NAME.matcher(name).matches()) {
            throw new IllegalArgumentException("a parameter's name is lower-case words joined by hyphens: " + name);
        }
        this.name = name;
        this.description = description;
        this.type = type;
        this.unit = unit;
        this.minimum = minimum;
        this.maximum = maximum;
        this.point = point;
    }

    /** A whole number in a closed range. */
    public static Parameter integer(String name, String description, int minimum, int maximum) {
        return new Parameter(name, description, Type.INTEGER, Unit.NONE, minimum, maximum);
    }

    /** A finite number of at least {@code minimum}, as the user gives it. The plugin gets it in standard units. */
    public static Parameter number(String name, String description, Unit unit, double minimum) {
        return new Parameter(name, description, Type.NUMBER, unit, minimum, Double.POSITIVE_INFINITY);
    }

    /** A number from zero to one, without a unit. */
    public static Parameter fraction(String name, String description) {
        return new Parameter(name, description, Type.NUMBER, Unit.NONE, 0, 1);
    }

    /** Text that the plugin reads itself. */
    public static Parameter text(String name, String description) {
        return new Parameter(
                name, description, Type.TEXT, Unit.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /**
     * A place among the rows, typed as one number for each column between commas. The plugin gets it in standard units,
     * from {@link Arguments#point}. Forms and saved models treat it as {@link Type#TEXT}.
     */
    public static Parameter point(String name, String description) {
        return new Parameter(
                name, description, Type.TEXT, Unit.NONE, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, true);
    }

    /** Whether this is a {@link #point}. */
    public boolean isPoint() {
        return point;
    }

    public String name() {
        return name;
    }

    /** One sentence that also says what happens when the option is left out. */
    public String description() {
        return description;
    }

    public Type type() {
        return type;
    }

    public Unit unit() {
        return unit;
    }

    /** The least value allowed, or negative infinity. */
    public double minimum() {
        return minimum;
    }

    /** The greatest value allowed, or positive infinity. */
    public double maximum() {
        return maximum;
    }

    /**
     * Adds this parameter to {@code arguments}, reading its value from what the user typed.
     *
     * @throws InputException if the text is not of the type, or out of the range
     */
    public Arguments parseInto(Arguments arguments, String text) {
        if (point) {
            return arguments.withPoint(
                    name,
                    Arrays.stream(text.split(",", -1))
                            .mapToDouble(this::parseNumber)
                            .toArray());
        }
        if (type == Type.TEXT) {
            return arguments.with(name, text.strip());
        }
        double value = parseNumber(text);
        if (type == Type.INTEGER && value != Math.rint(value)) {
            throw new InputException("--" + name + " takes a whole number, not \"" + text + "\".");
        }
        if (value < minimum) {
            throw new InputException("--" + name + " must be at least " + plain(minimum) + ", not " + text + ".");
        }
        if (value > maximum) {
            throw new InputException("--" + name + " must be at most " + plain(maximum) + ", not " + text + ".");
        }
        return type == Type.INTEGER ? arguments.with(name, (int) value) : arguments.with(name, value);
    }

    private double parseNumber(String text) {
        try {
            double value = new BigDecimal(text.strip()).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
            throw new InputException("--" + name + " is too large: " + text + ".");
        } catch (NumberFormatException notANumber) {
            throw new InputException(
                    "--" + name + " takes " + (point ? "numbers between commas, each" : "a number")
                            + " such as 2 or 0.5, not \"" + text + "\".",
                    notANumber);
        }
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(value).stripTrailingZeros().toPlainString();
    }
}
