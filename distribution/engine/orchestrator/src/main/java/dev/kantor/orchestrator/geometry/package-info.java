/** Distances, and searches for the nearest point or segment. It is internal, and may change in any release. */
@NullMarked
package dev.kantor.orchestrator.geometry;

import org.jspecify.annotations.NullMarked;
