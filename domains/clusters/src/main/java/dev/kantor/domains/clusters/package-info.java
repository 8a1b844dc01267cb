/** Clusters with free or fixed masses. */
@NullMarked
package dev.kantor.domains.clusters;

import org.jspecify.annotations.NullMarked;
