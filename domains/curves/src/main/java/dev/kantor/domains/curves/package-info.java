/** Curves of bounded length, ratio or curvature, and monotone curves. */
@NullMarked
package dev.kantor.domains.curves;

import org.jspecify.annotations.NullMarked;
