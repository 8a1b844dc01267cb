/** What the test and the fit share: groups of rows, affine pieces, and the repair of a plan into a martingale. */
@NullMarked
package dev.kantor.solvers.convex.coupling;

import org.jspecify.annotations.NullMarked;
