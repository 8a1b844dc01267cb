/** Reads .xlsx workbooks (ECMA-376, Transitional and Strict) as a stream. Internal to this module. */
@NullMarked
package dev.kantor.tables.xlsx;

import org.jspecify.annotations.NullMarked;
