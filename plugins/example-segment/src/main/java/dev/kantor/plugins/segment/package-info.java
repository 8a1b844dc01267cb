/** An example domain: evenly spaced atoms on a segment. */
@NullMarked
package dev.kantor.plugins.segment;

import org.jspecify.annotations.NullMarked;
