/** From a file to its text: storage, compression, encodings, and the settings and limits of a reading. Internal to this module. */
@NullMarked
package dev.kantor.tables.input;

import org.jspecify.annotations.NullMarked;
