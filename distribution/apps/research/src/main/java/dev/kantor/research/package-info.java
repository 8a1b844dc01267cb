/** Seeded samples around known curves. */
@NullMarked
package dev.kantor.research;

import org.jspecify.annotations.NullMarked;
