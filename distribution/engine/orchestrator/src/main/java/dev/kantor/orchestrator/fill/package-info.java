/** The step that fills missing cells. Only {@link dev.kantor.orchestrator.fill.Filling} and {@link dev.kantor.orchestrator.fill.FillRule} are API. */
@NullMarked
package dev.kantor.orchestrator.fill;

import org.jspecify.annotations.NullMarked;
