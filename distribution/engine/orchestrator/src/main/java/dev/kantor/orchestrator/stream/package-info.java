/**
 * Samples and summaries of rows that are read many times and never held. Every pass is a sum that parts of the rows can
 * make apart, on other threads or other machines. It is internal, and may change in any release.
 */
@NullMarked
package dev.kantor.orchestrator.stream;

import org.jspecify.annotations.NullMarked;
