/** Reads and writes Parquet. Internal to this module. The library is slow to load, and is named only here. */
@NullMarked
package dev.kantor.tables.parquet;

import org.jspecify.annotations.NullMarked;
