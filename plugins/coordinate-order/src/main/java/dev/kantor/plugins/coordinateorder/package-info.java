/** An example relation: convex order in every coordinate. */
@NullMarked
package dev.kantor.plugins.coordinateorder;

import org.jspecify.annotations.NullMarked;
