/**
 * Finds the curve, loop or tree that runs through the rows, and chooses a domain's arguments from it. Begin with
 * {@link dev.kantor.kernels.graph.GraphSearch}.
 */
@Export
@Version("1.1.0")
@NullMarked
package dev.kantor.kernels.graph;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
