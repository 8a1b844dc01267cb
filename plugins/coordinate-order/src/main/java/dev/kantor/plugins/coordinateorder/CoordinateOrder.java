package dev.kantor.plugins.coordinateorder;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import org.osgi.service.component.annotations.Component;

/**
 * Convex order in every column by itself. Convex order implies it, and it does not see how the columns vary together.
 *
 * <p>On a line, and with equal means, the order holds when no top tail of the lower measure has a greater sum than the
 * upper one's tail of the same mass. The margin is the largest dominated multiple of the lower measure, minus one.
 *
 * <p>A relation needs only this test: the general solvers fit under it by way of {@link Verdict#largestMultiple()}.
 */
@Component
public final class CoordinateOrder implements DominanceRelation {
    @Override
    public String id() {
        return "coordinate-order";
    }

    @Override
    public String description() {
        return "Convex order in every column by itself, which is weaker than convex order.";
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        if (lower.hiddenVariance() > run.tolerance() * run.tolerance()) {
            return Verdict.of(Outcome.FAILS, -1, "A Gaussian reaches beyond every row.")
                    .withLargestMultiple(0);
        }
        double[] lowerMean = lower.atoms().mean();
        double[] upperMean = upper.mean();
        double multiple = Double.POSITIVE_INFINITY;
        double worstExcess = run.tolerance();
        ConvexFunction refutation = null;
        for (int k = 0; k < upperMean.length; k++) {
            run.checkCancelled();
            double shift = Math.abs(lowerMean[k] - upperMean[k]);
            if (shift > run.tolerance()) {
                return Verdict.of(Outcome.FAILS, -shift, "The means of column " + (k + 1) + " differ.")
                        .withLargestMultiple(0);
            }
            Column atoms = new Column(lower.atoms(), k, lowerMean[k]);
            Column rows = new Column(upper, k, upperMean[k]);
            for (double mass : atoms.tailMasses()) {
                double sum = atoms.tailSum(mass);
                double room = Math.max(0, rows.tailSum(mass));
                multiple = sum > run.tolerance() ? Math.min(multiple, room / sum) : multiple;
                if (sum - room > worstExcess) {
                    worstExcess = sum - room;
                    refutation = hinge(k, upperMean[k] + rows.tailEdge(mass), upperMean.length);
                }
            }
        }
        if (refutation != null) {
            return Verdict.of(
                            Outcome.FAILS,
                            multiple - 1,
                            "A hinge in one column has a larger mean under the lower measure.")
                    .withLargestMultiple(multiple)
                    .withFunction(refutation);
        }
        if (Double.isInfinite(multiple)) {
            return Verdict.of(Outcome.HOLDS, upper.variance(), "A measure dominates the point at its mean.");
        }
        return Verdict.of(Outcome.HOLDS, Math.max(0, multiple - 1), "Every column is in convex order.")
                .withLargestMultiple(Math.max(1, multiple));
    }

    /** The function {@code max(0, z[column] − edge)}. */
    private static ConvexFunction hinge(int column, double edge, int dimension) {
        double[][] slopes = new double[2][dimension];
        slopes[1][column] = 1;
        return ConvexFunction.of(slopes, new double[] {0, -edge});
    }
}
