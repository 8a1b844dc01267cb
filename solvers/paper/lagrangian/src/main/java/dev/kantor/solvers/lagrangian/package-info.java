/** The paper's gradient method for bounded length. */
@NullMarked
package dev.kantor.solvers.lagrangian;

import org.jspecify.annotations.NullMarked;
