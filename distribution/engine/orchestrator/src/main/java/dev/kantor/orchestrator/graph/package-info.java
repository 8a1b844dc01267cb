/** Atoms that edges join, such as a tree's: their pieces, roots and branches. */
@NullMarked
package dev.kantor.orchestrator.graph;

import org.jspecify.annotations.NullMarked;
