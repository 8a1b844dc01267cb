package dev.kantor.api;

/** How a number changes with the scale of the data. */
public enum Unit {
    /** It does not: a count, a ratio, an angle. */
    NONE,
    /** As a distance. */
    LENGTH,
    /** As a variance. */
    SQUARED_LENGTH;

    /** What the number is multiplied by when the data is multiplied by {@code scale}. */
    public double factor(double scale) {
        return switch (this) {
            case NONE -> 1;
            case LENGTH -> scale;
            case SQUARED_LENGTH -> scale * scale;
        };
    }
}
