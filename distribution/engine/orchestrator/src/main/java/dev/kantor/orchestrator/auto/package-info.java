/** The step that chooses what the user left out, or hints at it. It is internal, and may change in any release. */
@NullMarked
package dev.kantor.orchestrator.auto;

import org.jspecify.annotations.NullMarked;
