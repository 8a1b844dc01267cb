/** The paper's cone program, on JOptimizer. */
@NullMarked
package dev.kantor.solvers.socp;

import org.jspecify.annotations.NullMarked;
