/** Exact optimal transport. */
@NullMarked
package dev.kantor.transport.exact;

import org.jspecify.annotations.NullMarked;
