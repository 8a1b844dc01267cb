package dev.kantor.solvers.socp;

import com.joptimizer.functions.LinearMultivariateRealFunction;
import com.joptimizer.optimizers.BarrierMethod;
import com.joptimizer.optimizers.OptimizationRequest;
import com.joptimizer.optimizers.OptimizationResponse;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.concurrent.CancellationException;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * Maximises {@code Σ <x_i, sums_i>} subject to {@code Σ |x_i|² ≤ m}, {@code |x_(i+1) − x_i| ≤ a_i} and {@code Σ a_i =
 * bound}, by JOptimizer's barrier method.
 *
 * <p>The paper also asks for {@code Σ x_i = 0}. The sums add up to zero, so centring changes only the second moment,
 * which it lowers: every point of the central path is centred without those equations.
 */
final class ConeProgram {
    /** JOptimizer starts at a barrier weight of one, where an objective of this size makes a useful first step. */
    private static final double OBJECTIVE_PER_ATOM = 30;

    private static final double DUALITY_GAP = 1e-6;
    private static final double BARRIER_GROWTH = 30;
    private static final double NEWTON_DECREMENT = 0.05;

    /** JOptimizer logs every call. The logger is held because one that is collected forgets its level. */
    private static final Logger JOPTIMIZER_LOG = Logger.getLogger("com.joptimizer");

    private ConeProgram() {}

    static double[][] solve(double[][] sums, double bound, Run run) {
        JOPTIMIZER_LOG.setLevel(Level.OFF);
        PathBarrier barrier = new PathBarrier(sums.length, sums[0].length, run);
        BarrierMethod method = new BarrierMethod(barrier);
        method.setOptimizationRequest(request(sums, bound, barrier));
        int outcome;
        try {
            outcome = method.optimize();
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (Exception failure) {
            throw new IllegalStateException("JOptimizer failed on the cone program: " + failure.getMessage(), failure);
        }
        if (outcome == OptimizationResponse.FAILED) {
            throw new IllegalStateException("JOptimizer failed on the cone program");
        }
        return barrier.atoms(method.getOptimizationResponse().getSolution());
    }

    private static OptimizationRequest request(double[][] sums, double bound, PathBarrier barrier) {
        int segments = sums.length - 1;
        double[][] origin = new double[sums.length][sums[0].length];
        // A curve of second moment one is never longer than this, and a huge bound would cost digits.
        double length = Math.min(bound, 2.0 * sums.length);
        double scale = OBJECTIVE_PER_ATOM * sums.length;
        OptimizationRequest request = new OptimizationRequest();
        request.setF0(new LinearMultivariateRealFunction(barrier.variables(Vectors.scaled(sums, -scale), 0), 0));
        request.setA(new double[][] {barrier.variables(origin, 1)});
        request.setB(new double[] {length});
        request.setInitialPoint(barrier.variables(origin, length / segments));
        request.setTolerance(DUALITY_GAP * scale);
        request.setToleranceInnerStep(NEWTON_DECREMENT);
        request.setMu(BARRIER_GROWTH);
        return request;
    }
}
