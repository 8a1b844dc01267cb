/** Writes a table again, with added columns. Internal to this module. */
@NullMarked
package dev.kantor.tables.write;

import org.jspecify.annotations.NullMarked;
