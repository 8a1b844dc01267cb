/** Loops of bounded length. */
@NullMarked
package dev.kantor.plugins.closedcurve;

import org.jspecify.annotations.NullMarked;
