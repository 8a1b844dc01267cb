/** The principal curves of Hastie and Stuetzle, and of Tibshirani. */
@NullMarked
package dev.kantor.plugins.baselines;

import org.jspecify.annotations.NullMarked;
