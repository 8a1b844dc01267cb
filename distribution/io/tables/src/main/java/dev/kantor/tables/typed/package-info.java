/** Rows from formats that store typed values, which need no parsing. Internal to this module. */
@NullMarked
package dev.kantor.tables.typed;

import org.jspecify.annotations.NullMarked;
