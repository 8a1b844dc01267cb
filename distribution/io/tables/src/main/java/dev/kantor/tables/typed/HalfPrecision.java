package dev.kantor.tables.typed;

/** IEEE 754 binary16: a sign, five bits of exponent and ten of fraction. */
public final class HalfPrecision {
    private HalfPrecision() {}

    public static double value(short bits) {
        int exponent = (bits >> 10) & 0x1f;
        int fraction = bits & 0x3ff;
        double size =
                switch (exponent) {
                    case 0 -> Math.scalb((double) fraction, -24);
                    case 0x1f -> fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN;
                    default -> Math.scalb((double) (fraction + 0x400), exponent - 25);
                };
        return bits < 0 ? -size : size;
    }
}
