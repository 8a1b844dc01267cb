/** The relation that always holds. */
@NullMarked
package dev.kantor.relations.none;

import org.jspecify.annotations.NullMarked;
