/** A curve, loop or tree at even steps, with columns that were not fitted smoothed along it. */
@NullMarked
package dev.kantor.orchestrator.trend;

import org.jspecify.annotations.NullMarked;
