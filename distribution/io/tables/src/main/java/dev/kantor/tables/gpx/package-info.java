/** Reads the points of GPX files. Internal to this module. */
@NullMarked
package dev.kantor.tables.gpx;

import org.jspecify.annotations.NullMarked;
