/** The search for the member of a shape that has most variance under convex order. */
@NullMarked
package dev.kantor.solvers.convex.fit;

import org.jspecify.annotations.NullMarked;
