package dev.kantor.solvers.alternating;

import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Tightness;
import java.util.Optional;

/**
 * The answer for a shape much smaller than the data: two atoms as far apart as it allows.
 *
 * <p>No measure on a curve of length {@code B} has a variance above {@code B²/4}, which takes half the mass at each
 * end. A dilation cannot get there, as it parts the rows at their mean and not at their median. This tries equal
 * masses, and if they are not dominated, bisects between them and the dilation's.
 */
final class TwoMasses {
    private static final int BISECTIONS = 16;
    private static final double SHARP = 1e-3;

    private final Problem problem;
    private final Fit cramped;
    private final Run run;
    private double[][] atoms;

    private TwoMasses(Problem problem, Fit cramped, Run run) {
        this.problem = problem;
        this.cramped = cramped;
        this.run = run;
        double[] remote = farthest(cramped.atoms(), cramped.atoms()[0]);
        atoms = new double[][] {farthest(cramped.atoms(), remote), remote};
    }

    /** The most even pair found to be dominated, in the direction of a fit at a great dilation. */
    static Optional<Solution> solve(Problem problem, Fit cramped, Run run) {
        TwoMasses pair = new TwoMasses(problem, cramped, run);
        if (Vectors.distance(pair.atoms[0], pair.atoms[1]) == 0) {
            return Optional.empty();
        }
        double dominated = pair.firstMass();
        double refused = 0.5;
        Optional<Solution> best = pair.withFirstMass(refused);
        if (best.isPresent()) {
            return best;
        }
        for (int step = 0; step < BISECTIONS && run.mayContinue(); step++) {
            double mass = (dominated + refused) / 2;
            Optional<Solution> found = pair.withFirstMass(mass);
            if (found.isPresent()) {
                best = found;
                dominated = mass;
            } else {
                refused = mass;
            }
        }
        return best;
    }

    private double firstMass() {
        double[][] all = cramped.atoms();
        double[] masses = cramped.sums().masses();
        double mass = 0;
        for (int i = 0; i < all.length; i++) {
            mass += Vectors.distance(all[i], atoms[0]) < Vectors.distance(all[i], atoms[1]) ? masses[i] : 0;
        }
        return mass;
    }

    private Optional<Solution> withFirstMass(double mass) {
        double[] masses = {mass, 1 - mass};
        // A common factor leaves the optimal coupling as it is, and keeps an entropic backend from blurring it.
        Measure sites = Measure.of(Vectors.scaled(atoms, 1 / Vectors.distance(atoms[0], atoms[1])), masses);
        Transport transport =
                run.transport(TransportProblem.of(sites, problem.data()).withBlur(SHARP));
        CellSums cells = CellSums.of(transport.coupling(), problem.data(), run);
        double[][] pair =
                problem.shape().project(Vectors.scaled(cells.means(atoms), Tightness.GREATEST_DILATION), masses, atoms);
        Estimate estimate = Estimate.of(Measure.of(pair, masses));
        if (Vectors.distance(pair[0], pair[1]) > 0) {
            atoms = pair;
        }
        return Fit.largestMultiple(cells, pair) >= 1
                ? Optional.of(Solution.of(estimate, transport.coupling(), cramped.stop()))
                : Optional.empty();
    }

    private static double[] farthest(double[][] points, double[] from) {
        double[] farthest = points[0];
        for (double[] point : points) {
            if (Vectors.distance(point, from) > Vectors.distance(farthest, from) * (1 + 1e-6)) {
                farthest = point;
            }
        }
        return farthest;
    }
}
