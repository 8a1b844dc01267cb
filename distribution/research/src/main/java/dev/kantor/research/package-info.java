/** Samples, comparisons and the paper's experiments. */
@NullMarked
package dev.kantor.research;

import org.jspecify.annotations.NullMarked;
