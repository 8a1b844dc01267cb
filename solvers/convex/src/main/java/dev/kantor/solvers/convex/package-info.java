/** Convex order and its default solver. */
@NullMarked
package dev.kantor.solvers.convex;

import org.jspecify.annotations.NullMarked;
