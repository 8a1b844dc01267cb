/** The command line and the shell. */
@NullMarked
package dev.kantor.cli;

import org.jspecify.annotations.NullMarked;
