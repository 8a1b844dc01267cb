package dev.kantor.transport.lp;

import java.util.Arrays;
import org.ojalgo.matrix.store.R064Store;
import org.ojalgo.matrix.store.SparseStore;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/** The transport program, solved by ojAlgo. Its tolerances are absolute, so costs and masses are scaled to near one. */
final class TransportProgram {
    static {
        // Otherwise ojAlgo may write a notice about the hardware to standard output, where results go.
        System.setProperty("shut.up.ojAlgo", "true");
    }

    private final int atoms;
    private final int rows;
    private final double costUnit;
    private final double massUnit;
    private final Optimisation.Result result;

    TransportProgram(double[][] costs, double[] atomMasses, double[] rowMasses) {
        atoms = atomMasses.length;
        rows = rowMasses.length;
        double[] objective =
                Arrays.stream(costs).flatMapToDouble(Arrays::stream).toArray();
        double[] positive =
                Arrays.stream(objective).filter(cost -> cost > 0).sorted().toArray();
        costUnit = positive.length == 0 ? 1 : positive[positive.length / 2];
        massUnit = 1.0 / Math.max(atoms, rows);
        Arrays.setAll(objective, pair -> objective[pair] / costUnit);
        result = LinearSolver.newBuilder(objective)
                .equalities(sums(), marginals(atomMasses, rowMasses))
                .lower(0.0)
                .build(sparseDualSimplex())
                .solve();
        if (!result.getState().isOptimal()) {
            throw new IllegalStateException("ojAlgo ended the transport program as " + result.getState());
        }
    }

    double[][] plan() {
        double[][] plan = new double[atoms][rows];
        for (int pair = 0; pair < atoms * rows; pair++) {
            plan[pair / rows][pair % rows] = Math.max(0, result.doubleValue(pair)) * massUnit;
        }
        return plan;
    }

    double[] potentials() {
        var multipliers = result.getDualSolution().orElseThrow().get();
        double[] potentials = new double[atoms];
        Arrays.setAll(potentials, i -> i == atoms - 1 ? 0 : -multipliers.doubleValue(rows + i) * costUnit);
        return potentials;
    }

    /** The primal method stalls on a program this degenerate, and the dense one keeps a number for each point and pair. */
    private static Optimisation.Options sparseDualSimplex() {
        Optimisation.Options options = new Optimisation.Options();
        options.sparse = true;
        options.linear().dual();
        return options;
    }

    /** One equation for each row, and each atom but the last, whose equation follows from the others. */
    private SparseStore<Double> sums() {
        SparseStore<Double> sums = SparseStore.R064.make(rows + atoms - 1, atoms * rows);
        for (int pair = 0; pair < atoms * rows; pair++) {
            sums.set(pair % rows, pair, 1.0);
            if (pair / rows < atoms - 1) {
                sums.set(rows + pair / rows, pair, 1.0);
            }
        }
        return sums;
    }

    private R064Store marginals(double[] atomMasses, double[] rowMasses) {
        double[] marginals = new double[rows + atoms - 1];
        Arrays.setAll(marginals, k -> (k < rows ? rowMasses[k] : atomMasses[k - rows]) / massUnit);
        return R064Store.FACTORY.column(marginals);
    }
}
