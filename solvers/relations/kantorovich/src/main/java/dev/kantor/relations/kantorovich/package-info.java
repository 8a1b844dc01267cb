/** Kantorovich dominance. */
@NullMarked
package dev.kantor.relations.kantorovich;

import org.jspecify.annotations.NullMarked;
