/** Optimal transport as a linear program, on ojAlgo. */
@NullMarked
package dev.kantor.transport.lp;

import org.jspecify.annotations.NullMarked;
