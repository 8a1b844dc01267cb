/** Composes the plugins and certifies their answers. */
@NullMarked
package dev.kantor.orchestrator;

import org.jspecify.annotations.NullMarked;
