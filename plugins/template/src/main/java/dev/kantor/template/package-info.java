/** Writes a stand-alone plugin project. */
@NullMarked
package dev.kantor.template;

import org.jspecify.annotations.NullMarked;
