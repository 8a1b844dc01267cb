/**
 * What the Python package calls. A call through JPype costs microseconds, so nothing here is called once for each row,
 * and Java never calls Python. It is not a stable API: the package always ships with its own copy.
 */
@NullMarked
package dev.kantor.python;

import org.jspecify.annotations.NullMarked;
