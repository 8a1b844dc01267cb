/** Reads and writes users' tables. */
@NullMarked
package dev.kantor.tables;

import org.jspecify.annotations.NullMarked;
