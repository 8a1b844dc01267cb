/** The HTTP service and its page. */
@NullMarked
package dev.kantor.server;

import org.jspecify.annotations.NullMarked;
