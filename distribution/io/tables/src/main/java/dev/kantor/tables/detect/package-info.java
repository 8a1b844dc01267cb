/** Finds a table's delimiter, header and decimal mark, and decides which columns are fitted. Internal to this module. */
@NullMarked
package dev.kantor.tables.detect;

import org.jspecify.annotations.NullMarked;
