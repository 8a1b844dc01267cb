package dev.kantor.relations.intermediate;

/**
 * A drift {@code d} in the plane that it spans with the atoms {@code x}.
 *
 * @param along its part in the direction of the atoms
 * @param across the length of the rest
 * @param spread the length of the atoms
 */
record Split(double along, double across, double spread) {
    double length() {
        return Math.hypot(along, across);
    }

    /** {@code 2 (<x, d> − R |x| |d|)}: no measure within the radius leaves Wiesel and Zhang's inequality less room. */
    double margin(double radius) {
        return 2 * spread * (along - radius * length());
    }

    /**
     * Whether the drift is within rounding of the radius's cone. The margin would forgive too much near radius one, where
     * it is quadratic in that distance.
     */
    boolean proves(double radius, double tolerance) {
        double sine = Math.sqrt(1 - radius * radius);
        boolean nearestToApex = radius * along + sine * across < 0;
        return 2 * spread * (nearestToApex ? length() : radius * across - sine * along) <= tolerance;
    }

    /** The largest radius that the drift proves; negative if there is none. */
    double radius(double tolerance) {
        return proves(1, tolerance) ? 1 : proves(0, tolerance) ? Math.max(0, along / length()) : -1;
    }

    /** The greatest factor on the atoms for which the same coupling proves a radius below one. */
    double largestMultiple(double radius) {
        return Math.max(0, 1 + (along - across * radius / Math.sqrt(1 - radius * radius)) / spread);
    }
}
