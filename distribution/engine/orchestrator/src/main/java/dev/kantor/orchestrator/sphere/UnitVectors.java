package dev.kantor.orchestrator.sphere;

/** Places on a sphere as vectors of length one. StrictMath keeps a model's bytes the same on every machine. */
final class UnitVectors {
    private UnitVectors() {}

    static double[] of(double longitude, double latitude) {
        double lambda = Math.toRadians(longitude);
        double phi = Math.toRadians(latitude);
        double parallel = StrictMath.cos(phi);
        return new double[] {parallel * StrictMath.cos(lambda), parallel * StrictMath.sin(lambda), StrictMath.sin(phi)};
    }

    /** The longitude, from -180 to 180, and the latitude that a vector of any length points at. */
    static double[] degrees(double[] vector) {
        return new double[] {
            Math.toDegrees(StrictMath.atan2(vector[1], vector[0])),
            Math.toDegrees(StrictMath.atan2(vector[2], Math.sqrt(vector[0] * vector[0] + vector[1] * vector[1])))
        };
    }

    static double dot(double[] a, double[] b) {
        return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
    }

    /** In radians. Unlike the arc cosine, this keeps its digits for places a millimetre apart. */
    static double angle(double[] a, double[] b) {
        double[] across = sum(1, b, -dot(a, b), a);
        return StrictMath.atan2(Math.sqrt(dot(across, across)), dot(a, b));
    }

    /** The unit tangent at {@code a} of the great circle to {@code b}; zero if they coincide. */
    static double[] tangent(double[] a, double[] b) {
        double[] chord = sum(1, b, -1, a);
        double[] across = sum(1, chord, -dot(a, chord), a);
        double length = Math.sqrt(dot(across, across));
        return sum(length > 0 ? 1 / length : 0, across, 0, a);
    }

    static double[] sum(double s, double[] a, double t, double[] b) {
        return new double[] {s * a[0] + t * b[0], s * a[1] + t * b[1], s * a[2] + t * b[2]};
    }
}
