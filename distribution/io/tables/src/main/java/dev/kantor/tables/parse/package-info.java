/** Splits text into records and cells, and reads cells as numbers. Internal to this module. */
@NullMarked
package dev.kantor.tables.parse;

import org.jspecify.annotations.NullMarked;
