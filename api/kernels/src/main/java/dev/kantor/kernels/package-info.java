/** Passes over blocks of rows, shared by the plugins. */
@Export
@Version("1.1.0")
@NullMarked
package dev.kantor.kernels;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
