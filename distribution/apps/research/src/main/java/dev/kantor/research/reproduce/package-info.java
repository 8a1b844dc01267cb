/** The experiments of Hiew, Lim, Pass and Cruz de Souza, from seeded samples. */
@NullMarked
package dev.kantor.research.reproduce;

import org.jspecify.annotations.NullMarked;
