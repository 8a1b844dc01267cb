/** The step that takes two columns for degrees on a sphere. Only {@link dev.kantor.orchestrator.sphere.Sphere} is API. */
@NullMarked
package dev.kantor.orchestrator.sphere;

import org.jspecify.annotations.NullMarked;
