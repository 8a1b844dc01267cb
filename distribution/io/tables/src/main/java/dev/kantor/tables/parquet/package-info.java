/** Reads and writes Parquet. The library is slow to load, so nothing outside this package names its classes. */
@NullMarked
package dev.kantor.tables.parquet;

import org.jspecify.annotations.NullMarked;
