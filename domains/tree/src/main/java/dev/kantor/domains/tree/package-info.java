/** Trees of bounded total length, for rows that branch. */
@NullMarked
package dev.kantor.domains.tree;

import org.jspecify.annotations.NullMarked;
