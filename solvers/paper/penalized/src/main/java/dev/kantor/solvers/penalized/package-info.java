/** The paper's penalised iteration for curvature. */
@NullMarked
package dev.kantor.solvers.penalized;

import org.jspecify.annotations.NullMarked;
