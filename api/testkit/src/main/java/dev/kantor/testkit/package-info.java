/** JUnit contracts for the four interfaces. */
@NullMarked
package dev.kantor.testkit;

import org.jspecify.annotations.NullMarked;
