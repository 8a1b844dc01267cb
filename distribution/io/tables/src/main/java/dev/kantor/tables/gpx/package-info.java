/** Reads the points of GPX files. */
@NullMarked
package dev.kantor.tables.gpx;

import org.jspecify.annotations.NullMarked;
