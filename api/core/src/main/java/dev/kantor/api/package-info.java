/**
 * The four services that a plugin can provide, and the values that pass between them.
 *
 * <p>A {@link dev.kantor.api.Domain} says which measures are allowed, a {@link dev.kantor.api.DominanceRelation} says
 * what it means for the data to dominate one, a {@link dev.kantor.api.Solver} searches for the best, and a {@link
 * dev.kantor.api.TransportBackend} couples two measures.
 *
 * <p>Domains and solvers work in <em>standard units</em>: the data has mean zero and total variance one, its rows are
 * distinct, and their masses are positive. Numbers that carry a {@link dev.kantor.api.Unit} are converted on the way
 * in and out.
 */
@Export
@Version("1.1.0")
@NullMarked
package dev.kantor.api;

import org.jspecify.annotations.NullMarked;
import org.osgi.annotation.bundle.Export;
import org.osgi.annotation.versioning.Version;
