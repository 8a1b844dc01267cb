/** The step that weighs the columns. It is internal, and may change in any release. */
@NullMarked
package dev.kantor.orchestrator.scale;

import org.jspecify.annotations.NullMarked;
