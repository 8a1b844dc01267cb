/** Model files, and the outputs of a fit of a table. */
@NullMarked
package dev.kantor.files;

import org.jspecify.annotations.NullMarked;
