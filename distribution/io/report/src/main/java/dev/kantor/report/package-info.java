/** Reports and pictures. */
@NullMarked
package dev.kantor.report;

import org.jspecify.annotations.NullMarked;
