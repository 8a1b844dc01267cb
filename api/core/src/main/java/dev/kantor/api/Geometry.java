package dev.kantor.api;

/** What a fit's atoms form. */
public enum Geometry {
    /** Separate points. A row is denoised to its atom. */
    POINTS,
    /** A polyline through the atoms in order. A row is denoised to its nearest point on the line. */
    PATH,
    /** A path whose last atom joins its first. */
    LOOP
}
