/** The search that solvers and defaults share: starts, alternating minimisation, and multi-start. */
@Export
@Version("1.1.0")
@NullMarked
package dev.kantor.kernels.search;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
