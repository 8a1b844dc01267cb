/** The default solver: couple, project, and dilate. */
@NullMarked
package dev.kantor.solvers.alternating;

import org.jspecify.annotations.NullMarked;
