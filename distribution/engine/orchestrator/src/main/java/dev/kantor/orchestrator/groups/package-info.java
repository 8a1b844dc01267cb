/** The step that fits each group of rows apart. Only {@link dev.kantor.orchestrator.groups.Groups} and {@link dev.kantor.orchestrator.groups.Group} are API. */
@NullMarked
package dev.kantor.orchestrator.groups;

import org.jspecify.annotations.NullMarked;
