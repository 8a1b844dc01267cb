package dev.kantor.solvers.alternating;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Trait;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.PiledEnds;
import dev.kantor.kernels.search.Relaxation;

/**
 * The greatest variance under Kantorovich dominance, which a coupling proves when {@code E<x, y> ≥ E|x|²}.
 *
 * <p>On a cone the answer is the nearest member, times the factor that makes the two sides equal (Hiew, Lim, Pass and
 * Cruz de Souza). Any other shape needs a {@link Dilation}.
 */
final class KantorovichFit {
    private static final double SHARP = 1e-4;

    /** Beyond this dilation, the atoms have nearly all been driven to the shape's extremes. */
    private static final double CRAMPED = 10;

    private KantorovichFit() {}

    static Solution solve(Problem problem, Run run) {
        boolean cone = problem.shape().traits().contains(Trait.CONE);
        Solution best = cone ? onCone(problem, run) : byDilation(problem, run);
        for (Measure start : problem.starts()) {
            best = better(problem, best, start, run);
        }
        return cone ? best : PiledEnds.noted(best, problem.shape());
    }

    private static Solution onCone(Problem problem, Run run) {
        Fit fit = Relaxation.fit(problem, run);
        return Relaxation.solution(problem, fit, fit.largestMultiple(), run);
    }

    private static Solution byDilation(Problem problem, Run run) {
        Fit fit = Dilation.fit(problem, run);
        if (problem.shape().traits().contains(Trait.ANCHORED)) {
            return LargestContraction.of(problem, Relaxation.solution(problem, fit, 1, run), fit.dilation(), run);
        }
        Solution found = Relaxation.solution(problem, fit, Math.min(1, fit.largestMultiple()), run);
        if (fit.dilation() < CRAMPED || needsAllAtoms(problem.shape())) {
            return found;
        }
        return TwoMasses.solve(problem, fit, run)
                .filter(pair -> merit(problem, pair.estimate()) > merit(problem, found.estimate()))
                .orElse(found);
    }

    private static Solution better(Problem problem, Solution best, Measure start, Run run) {
        double least = merit(problem, best.estimate()) + 1e-13;
        if (merit(problem, Estimate.of(start)) <= least) {
            return best;
        }
        boolean fixed = problem.shape().fixedMasses().isPresent();
        Measure atoms = withoutSpareAtoms(problem.shape(), start);
        Transport transport =
                run.transport(TransportProblem.of(atoms, problem.data()).withBlur(SHARP));
        Coupling coupling = transport.coupling();
        double factor = Fit.largestMultiple(CellSums.of(coupling, problem.data(), run), atoms.points());
        Estimate estimate = Estimate.of(factor >= 1 - Run.TOLERANCE / 10 ? atoms : atoms.scaled(factor));
        if (merit(problem, estimate) <= least || !problem.shape().contains(estimate)) {
            return best;
        }
        Solution solution = Solution.of(estimate, coupling, best.stop());
        return fixed ? solution.withPotentials(transport.potentials()) : solution;
    }

    private static boolean needsAllAtoms(Shape shape) {
        return shape.fixedMasses().isPresent() || shape.traits().contains(Trait.STABLE_ATOMS);
    }

    /** The atoms that have mass, or all of them if the shape needs all. */
    static Measure withoutSpareAtoms(Shape shape, Measure atoms) {
        if (needsAllAtoms(shape)) {
            return atoms;
        }
        Measure.Builder kept = Measure.builder(atoms.dimension());
        for (int i = 0; i < atoms.size(); i++) {
            if (atoms.mass(i) > 0) {
                kept.add(atoms.point(i), atoms.mass(i));
            }
        }
        return kept.build();
    }

    private static double merit(Problem problem, Estimate estimate) {
        return estimate.variance() - problem.shape().penalty(estimate.atoms().points());
    }
}
