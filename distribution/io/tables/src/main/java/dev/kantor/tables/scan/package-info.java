/** The pass over all the rows that collects the numbers and finds the errors. Internal to this module. */
@NullMarked
package dev.kantor.tables.scan;

import org.jspecify.annotations.NullMarked;
