package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.kernels.Vectors;

/**
 * Contracts a Gaussian until it meets a relation that is stricter than Kantorovich dominance. Two steps alternate: take the
 * largest multiple that the coupling proves, and ask the relation for a coupling that proves that multiple with more room.
 */
final class GaussianContraction {
    /** How far inside the boundary an answer stays, so that a test can find its coupling again. */
    private static final double ROOM = 1e-6;

    private static final double LEAST_GAIN = 1e-4;
    private static final int MOST_TESTS = 5;

    /** The pairs of a cell and a row in all the tests together. A test solves several transports. */
    private static final double MOST_PAIRS = 5e7;

    private GaussianContraction() {}

    static Solution largest(Solution found, Problem problem, Run run) {
        Estimate full = found.estimate();
        Coupling coupling = found.coupling();
        double factor = proved(full, coupling, problem, run);
        double pairs = (double) full.atoms().size() * problem.data().size();
        for (int test = 1; test <= Math.min(MOST_TESTS, MOST_PAIRS / pairs) && run.mayContinue(); test++) {
            Coupling other = problem.relation()
                    .test(scaled(full, factor), problem.data(), run)
                    .coupling()
                    .orElse(coupling);
            double larger = proved(full, other, problem, run);
            if (larger <= factor + LEAST_GAIN) {
                break;
            }
            factor = larger;
            coupling = other;
        }
        return Solution.of(scaled(full, factor), coupling, found.stop());
    }

    private static double proved(Estimate full, Coupling coupling, Problem problem, Run run) {
        return (1 - ROOM)
                * problem.relation()
                        .certify(full, problem.data(), coupling, run)
                        .largestMultiple()
                        .orElse(0);
    }

    private static Estimate scaled(Estimate full, double factor) {
        Factors loadings = Factors.of(
                Factors.Kind.LOADINGS,
                Vectors.scaled(full.factors().orElseThrow().vectors(), factor));
        return Estimate.linear(loadings, full.atoms().scaled(factor), factor * factor * full.hiddenVariance());
    }
}
