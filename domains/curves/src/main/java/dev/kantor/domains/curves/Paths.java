package dev.kantor.domains.curves;

/** Similarities of a list of points. Points that coincide still do afterwards, bit for bit. */
final class Paths {
    private Paths() {}

    /** The points {@code (x − origin) × factor}. */
    static double[][] mapped(double[][] points, double[] origin, double factor) {
        double[][] mapped = new double[points.length][origin.length];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < origin.length; k++) {
                mapped[i][k] = (points[i][k] - origin[k]) * factor;
            }
        }
        return mapped;
    }

    /** The points {@code x × factor + origin}. */
    static double[][] placed(double[][] points, double factor, double[] origin) {
        double[][] placed = new double[points.length][origin.length];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < origin.length; k++) {
                placed[i][k] = points[i][k] * factor + origin[k];
            }
        }
        return placed;
    }
}
