/** Times Kantor against its peers, on the same rows in the same run. */
@NullMarked
package dev.kantor.benchmarks;

import org.jspecify.annotations.NullMarked;
