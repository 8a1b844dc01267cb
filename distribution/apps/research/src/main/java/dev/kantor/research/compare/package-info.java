/** Fits one table in many ways, and sets the answers side by side. */
@NullMarked
package dev.kantor.research.compare;

import org.jspecify.annotations.NullMarked;
