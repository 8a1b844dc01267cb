/** What the solvers that follow the algorithms of Hiew, Lim, Pass and Cruz de Souza share. */
@Export
@Version("1.1.0")
@NullMarked
package dev.kantor.kernels.paper;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
