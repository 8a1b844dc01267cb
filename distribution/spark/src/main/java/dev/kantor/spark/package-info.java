/** Kantor on Apache Spark: an estimator and a model for Spark ML, and the programs that {@code spark-submit} runs. */
@NullMarked
package dev.kantor.spark;

import org.jspecify.annotations.NullMarked;
