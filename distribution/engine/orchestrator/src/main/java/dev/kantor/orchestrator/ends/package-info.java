/** The continuation of a curve or tree past its ends. It is internal, and may change in any release. */
@NullMarked
package dev.kantor.orchestrator.ends;

import org.jspecify.annotations.NullMarked;
