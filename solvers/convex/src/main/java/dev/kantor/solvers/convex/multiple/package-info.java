/** The test of convex order: proofs from both sides of the largest multiple of some atoms that rows dominate. */
@NullMarked
package dev.kantor.solvers.convex.multiple;

import org.jspecify.annotations.NullMarked;
