/** Chooses the arguments that the user left out, and the curves from which a fit starts. */
@NullMarked
package dev.kantor.domains.curves.defaults;

import org.jspecify.annotations.NullMarked;
