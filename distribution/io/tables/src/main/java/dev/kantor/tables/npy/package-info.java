/** Reads NumPy's .npy arrays. */
@NullMarked
package dev.kantor.tables.npy;

import org.jspecify.annotations.NullMarked;
