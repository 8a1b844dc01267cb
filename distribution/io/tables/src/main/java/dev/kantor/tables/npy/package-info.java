/** Reads NumPy's .npy arrays. Internal to this module. */
@NullMarked
package dev.kantor.tables.npy;

import org.jspecify.annotations.NullMarked;
