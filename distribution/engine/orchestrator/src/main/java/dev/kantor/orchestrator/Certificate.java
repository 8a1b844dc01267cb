package dev.kantor.orchestrator;

import dev.kantor.api.Constraint;
import java.util.List;

/**
 * What was measured to prove a fit feasible. Lengths and variances are in the fitted units.
 *
 * @param constraints the domain's conditions, each of which holds; a bound may be infinite
 * @param margin the relation's room to spare, in standard units
 * @param reason the relation's verdict in words
 * @param marginalError the mass by which the coupling misses its two marginals
 * @param meanSquaredDistance the coupling's cost, which is at least the squared Wasserstein distance to the data
 * @param dataVariance the total variance of the data
 * @param tolerance the share of the data's spread to which the saved numbers meet the relation
 */
public record Certificate(
        List<Constraint> constraints,
        double margin,
        String reason,
        double marginalError,
        double meanSquaredDistance,
        double dataVariance,
        double tolerance) {
    public Certificate {
        constraints = List.copyOf(constraints);
    }
}
