package dev.kantor.api;

/**
 * What a fit's atoms form. Those of a path or a loop are joined in the order of their indices. If that order matters to
 * a shape, its {@link Shape#project} must keep it and its {@link Shape#membership} must check it: nothing else does.
 */
public enum Geometry {
    /** Separate points, where a row is denoised to its atom; or the vertices of a graph, with {@link Shape#edges}. */
    POINTS,
    /** A polyline through the atoms in index order. A row is denoised to its nearest point on the line. */
    PATH,
    /** A path whose last atom joins its first. */
    LOOP
}
