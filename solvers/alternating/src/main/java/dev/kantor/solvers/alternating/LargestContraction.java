package dev.kantor.solvers.alternating;

import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Relaxation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Makes a member of an anchored shape dominated, by bisection along {@link Shape#contract}.
 *
 * <p>Anchored atoms cannot approach the mean, so they must lose their mass instead. At {@code t} the rows are therefore
 * contracted too before they go to their nearest atoms, and at zero they all go to the atom nearest to the mean.
 * Where a relation allows an anchored atom no mass at all, that alone would shrink the rest needlessly, so a second
 * bisection couples the rows with the other atoms only.
 */
final class LargestContraction {
    private static final int BISECTIONS = 24;
    private static final int MOST_CENTRINGS = 100;
    private static final double CENTRED = 1e-13;

    private final Problem problem;
    private final Solution member;
    private final double dilation;
    private final Run run;

    private LargestContraction(Problem problem, Solution member, double dilation, Run run) {
        this.problem = problem;
        this.member = member;
        this.dilation = dilation;
        this.run = run;
    }

    /** The answer under a relation of which only the test is known. */
    static Solution ofNearest(Problem problem, Run run) {
        return of(problem, Relaxation.solve(problem, run), 1, run);
    }

    /** The member itself if it is dominated, and else its largest contraction that is. It was fitted at this dilation. */
    static Solution of(Problem problem, Solution member, double dilation, Run run) {
        LargestContraction search = new LargestContraction(problem, member, dilation, run);
        return search.ifDominated(member).orElseGet(() -> {
            Solution onAll = search.bisected(
                    IntStream.range(0, member.estimate().atoms().size()).toArray());
            int[] movable = search.movableAtoms();
            if (movable.length == 0 || problem.shape().fixedMasses().isPresent()) {
                return onAll;
            }
            Solution onMovable = search.bisected(movable);
            return onMovable.estimate().variance() > onAll.estimate().variance() ? onMovable : onAll;
        });
    }

    private int[] movableAtoms() {
        double[][] atoms = member.estimate().atoms().points();
        double[][] least = problem.shape().contract(atoms, 0);
        return IntStream.range(0, atoms.length)
                .filter(i -> !Arrays.equals(atoms[i], least[i]))
                .toArray();
    }

    /** The {@code receivers} are the atoms that may have mass, where the masses are free. */
    private Solution bisected(int[] receivers) {
        Solution best = ifDominated(contracted(0, receivers))
                .orElseThrow(
                        () -> new InputException(
                                "The rows dominate no member of " + problem.domainId()
                                        + " that was found, however far it was contracted. Loosen its options, or use --relation none."));
        double low = 0;
        double high = 1;
        for (int step = 0; step < BISECTIONS && run.mayContinue(); step++) {
            run.report("shrinking the fit", (double) step / BISECTIONS);
            double t = (low + high) / 2;
            Optional<Solution> found = ifDominated(contracted(t, receivers));
            if (found.isPresent()) {
                best = found.get();
                low = t;
            } else {
                high = t;
            }
        }
        return best;
    }

    private Solution contracted(double t, int[] receivers) {
        Measure rows = problem.data();
        Measure original = member.estimate().atoms();
        double[][] atoms = problem.shape().contract(original.points(), t);
        if (problem.shape().fixedMasses().isPresent()) {
            Measure moved = Measure.of(atoms, original.masses());
            Transport transport = run.transport(TransportProblem.of(moved, rows));
            return Solution.of(Estimate.of(moved), transport.coupling(), member.stop())
                    .withPotentials(transport.potentials());
        }
        if (t == 0) {
            int central = IntStream.range(0, atoms.length)
                    .boxed()
                    .min(Comparator.comparingDouble(i -> Vectors.dot(atoms[i], atoms[i])))
                    .orElseThrow();
            int[] labels = new int[rows.size()];
            Arrays.fill(labels, central);
            double[] masses = new double[atoms.length];
            masses[central] = 1;
            return Solution.of(
                    Estimate.of(Measure.of(atoms, masses)),
                    SparseCoupling.ofLabels(atoms.length, labels, rows),
                    member.stop());
        }
        Nearest nearest = new Nearest(rows, run);
        double[][] sites = Arrays.stream(receivers).mapToObj(i -> atoms[i]).toArray(double[][]::new);
        double[] received =
                nearest.assign(Vectors.scaled(sites, 1 / (t * dilation))).masses();
        double[] masses = new double[atoms.length];
        for (int i = 0; i < receivers.length; i++) {
            masses[receivers[i]] = received[i];
        }
        return Solution.of(
                Estimate.of(Measure.of(centred(atoms, masses), masses)),
                nearest.coupling().renumbered(receivers, atoms.length),
                member.stop());
    }

    /** Alternating projections between the shape and the measures of mean zero, which most relations ask for. */
    private double[][] centred(double[][] start, double[] masses) {
        double[][] atoms = start;
        for (int step = 0; step < MOST_CENTRINGS; step++) {
            double[] mean = Vectors.mean(atoms, masses);
            if (Vectors.dot(mean, mean) < CENTRED * CENTRED) {
                break;
            }
            atoms = problem.shape().project(Measure.of(atoms).mapped(mean, 1).points(), masses, atoms);
        }
        return atoms;
    }

    private Optional<Solution> ifDominated(Solution candidate) {
        Verdict verdict = problem.relation().certify(candidate.estimate(), problem.data(), candidate.coupling(), run);
        return verdict.holds() ? Optional.of(candidate) : Optional.empty();
    }
}
