package dev.kantor.api;

/** What a fit's atoms form. */
public enum Geometry {
    /** Separate points, where a row is denoised to its atom; or the vertices of a graph, with {@link Shape#edges}. */
    POINTS,
    /** A polyline through the atoms in order. A row is denoised to its nearest point on the line. */
    PATH,
    /** A path whose last atom joins its first. */
    LOOP
}
