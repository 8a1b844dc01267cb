/** Subspaces and Gaussians. */
@NullMarked
package dev.kantor.domains.linear;

import org.jspecify.annotations.NullMarked;
