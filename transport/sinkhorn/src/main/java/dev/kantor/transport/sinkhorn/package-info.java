/** Entropic optimal transport. */
@NullMarked
package dev.kantor.transport.sinkhorn;

import org.jspecify.annotations.NullMarked;
