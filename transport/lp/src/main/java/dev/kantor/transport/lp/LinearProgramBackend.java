package dev.kantor.transport.lp;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/**
 * Optimal transport as a general linear program, with a variable for every pair: a slow reference for small problems.
 *
 * <p>The program's solver works to a tolerance. So its plan is mended to the exact marginals, and is called optimal
 * only if its cost then meets the bound of the potentials.
 */
@Component
public final class LinearProgramBackend implements TransportBackend {
    private static final int MOST_PAIRS = 30_000;
    private static final int MOST_POINTS = 1_000;
    private static final double OPTIMAL_GAP = 1e-10;

    @Override
    public String id() {
        return "lp";
    }

    @Override
    public String description() {
        return "Optimal transport as a general linear program, on ojAlgo: a reference for small problems.";
    }

    @Override
    public int priority() {
        return -100;
    }

    @Override
    public Optional<String> refusal(int atoms, int rows, int dimension) {
        return (long) atoms * rows > MOST_PAIRS || Math.max(atoms, rows) > MOST_POINTS
                ? Optional.of("it takes at most 1,000 points in a measure and 30,000 pairs")
                : Optional.empty();
    }

    @Override
    public Transport solve(TransportProblem problem, Run run) {
        double[] atomMasses = problem.atoms().masses();
        double[] rowMasses = problem.rows().masses();
        double[][] costs = costs(problem.atoms(), problem.rows());
        run.checkCancelled();
        TransportProgram program = new TransportProgram(costs, atomMasses, rowMasses);
        run.checkCancelled();
        double[][] plan = Marginals.mended(program.plan(), atomMasses, rowMasses);
        SparseCoupling.Builder coupling = SparseCoupling.builder(atomMasses.length, rowMasses.length);
        double cost = 0;
        for (int i = 0; i < plan.length; i++) {
            cost += Vectors.dot(plan[i], costs[i]);
            for (int j = 0; j < rowMasses.length; j++) {
                coupling.add(i, j, plan[i][j]);
            }
        }
        double[] potentials = program.potentials();
        double bound = Vectors.dot(atomMasses, potentials) + Vectors.dot(rowMasses, leastPrices(costs, potentials));
        return cost - bound <= OPTIMAL_GAP * (cost + problem.rows().variance())
                ? Transport.optimal(coupling.build(), cost, potentials)
                : Transport.approximate(coupling.build(), cost, potentials);
    }

    private static double[][] costs(Measure atoms, Measure rows) {
        double[][] points = rows.points();
        double[][] costs = new double[atoms.size()][points.length];
        for (int i = 0; i < costs.length; i++) {
            double[] atom = atoms.point(i);
            Arrays.setAll(costs[i], j -> Vectors.squaredDistance(atom, points[j]));
            if (!Double.isFinite(Arrays.stream(costs[i]).sum())) {
                throw new InputException("The points lie too far apart to square their distances. Use larger units.");
            }
        }
        return costs;
    }

    private static double[] leastPrices(double[][] costs, double[] potentials) {
        double[] prices = new double[costs[0].length];
        Arrays.fill(prices, Double.POSITIVE_INFINITY);
        for (int i = 0; i < costs.length; i++) {
            for (int j = 0; j < prices.length; j++) {
                prices[j] = Math.min(prices[j], costs[i][j] - potentials[i]);
            }
        }
        return prices;
    }
}
