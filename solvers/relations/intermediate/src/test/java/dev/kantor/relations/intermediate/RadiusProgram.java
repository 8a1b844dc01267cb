package dev.kantor.relations.intermediate;

import com.joptimizer.functions.ConvexMultivariateRealFunction;
import com.joptimizer.functions.LinearMultivariateRealFunction;
import com.joptimizer.functions.LogarithmicBarrier;
import com.joptimizer.functions.PSDQuadraticMultivariateRealFunction;
import com.joptimizer.optimizers.BarrierMethod;
import com.joptimizer.optimizers.OptimizationRequest;
import dev.kantor.api.Measure;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;

/**
 * The largest radius as one cone program, by JOptimizer: over non-negative multiples of couplings whose drift has length at
 * most one, the greatest inner product of the drift with the unit vector along the atoms.
 *
 * <p>The unknowns are the multiple and the changes to the independent coupling outside its last row and column.
 */
final class RadiusProgram {
    private static final Logger LOG = Logger.getLogger("com.joptimizer");

    /** Keeps the program bounded where a martingale exists, as every multiple of that has no drift. */
    private static final double GREATEST_MULTIPLE = 200;

    private RadiusProgram() {}

    /** For an upper measure of mean zero. */
    static double solve(Measure lower, Measure upper) throws Exception {
        LOG.setLevel(Level.OFF);
        int size = (lower.size() - 1) * (upper.size() - 1) + 1;
        double spread = Math.sqrt(lower.momentAbout(new double[lower.dimension()]));
        double[] objective = new double[size];
        double[][] squares = new double[size][size];
        List<ConvexMultivariateRealFunction> constraints = new ArrayList<>();
        for (int i = 0; i < lower.size(); i++) {
            double[][] drift = new double[lower.dimension()][size];
            for (int j = 0; j < upper.size(); j++) {
                double[] entry = entry(lower, upper, i, j);
                constraints.add(new LinearMultivariateRealFunction(
                        Arrays.stream(entry).map(v -> -v).toArray(), 0));
                for (int k = 0; k < drift.length; k++) {
                    for (int a = 0; a < size; a++) {
                        drift[k][a] += entry[a] * (upper.coordinate(j, k) - lower.coordinate(i, k));
                    }
                }
            }
            for (int k = 0; k < drift.length; k++) {
                for (int a = 0; a < size; a++) {
                    objective[a] -= drift[k][a] * lower.coordinate(i, k) / spread;
                    for (int b = 0; b < size; b++) {
                        squares[a][b] += 2 * (drift[k][a] * drift[k][b]) / lower.mass(i);
                    }
                }
            }
        }
        constraints.add(new PSDQuadraticMultivariateRealFunction(squares, null, -1));
        double[] start = new double[size];
        start[size - 1] = 1;
        constraints.add(new LinearMultivariateRealFunction(start.clone(), -GREATEST_MULTIPLE));
        start[size - 1] = 0.5 / spread;

        OptimizationRequest request = new OptimizationRequest();
        request.setF0(new LinearMultivariateRealFunction(objective, 0));
        request.setInitialPoint(start);
        request.setTolerance(1e-5);
        // The default Newton decrement is below the rounding of so steep a barrier.
        request.setToleranceInnerStep(1e-3);
        BarrierMethod method = new BarrierMethod(
                new LogarithmicBarrier(constraints.toArray(ConvexMultivariateRealFunction[]::new), size));
        method.setOptimizationRequest(request);
        method.optimize();
        return -request.getF0().value(method.getOptimizationResponse().getSolution());
    }

    /** An entry as a linear function of the unknowns: the independent coupling's, plus changes that keep the marginals. */
    private static double[] entry(Measure lower, Measure upper, int atom, int row) {
        int atoms = lower.size() - 1;
        int rows = upper.size() - 1;
        double[] entry = new double[atoms * rows + 1];
        for (int i = 0; i < atoms; i++) {
            for (int j = 0; j < rows; j++) {
                entry[i * rows + j] = (atom == i ? 1 : atom == atoms ? -1 : 0) * (row == j ? 1 : row == rows ? -1 : 0);
            }
        }
        entry[atoms * rows] = lower.mass(atom) * upper.mass(row);
        return entry;
    }
}
