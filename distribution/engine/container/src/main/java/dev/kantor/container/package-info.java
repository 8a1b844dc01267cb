/** The embedded Felix that hosts the plugins. */
@NullMarked
package dev.kantor.container;

import org.jspecify.annotations.NullMarked;
