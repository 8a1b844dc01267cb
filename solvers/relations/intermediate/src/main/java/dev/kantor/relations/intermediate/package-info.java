/** The relations between Kantorovich dominance and convex order. */
@NullMarked
package dev.kantor.relations.intermediate;

import org.jspecify.annotations.NullMarked;
