package dev.kantor.solvers.alternating;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Task;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.relations.none.NoRelation;
import dev.kantor.testkit.Couplings;
import dev.kantor.testkit.Fixtures;
import dev.kantor.transport.exact.ExactBackend;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;

/** Problems in standard units, and their answers, each checked for feasibility. */
final class Solving {
    static final DominanceRelation KANTOROVICH = new KantorovichDominance();
    static final DominanceRelation NONE = new NoRelation();
    static final Run RUN = Run.builder().threads(1).backend(new ExactBackend()).build();

    private Solving() {}

    static Arguments bounded(int atoms, double bound) {
        return Arguments.NONE.with("atoms", atoms).with("bound", bound);
    }

    static Problem problem(Domain domain, Arguments arguments, DominanceRelation relation, Measure data) {
        return Problem.of(domain, Task.of(data, relation, arguments), RUN);
    }

    static Solution solve(Problem problem) {
        return solve(problem, RUN);
    }

    static Solution solve(Problem problem, Run run) {
        Solution solution = new AlternatingSolver().solve(problem, run);
        Couplings.assertCouples("the answer", solution.coupling(), atoms(solution), problem.data());
        assertThat(problem.shape().contains(solution.estimate())).isTrue();
        assertThat(problem.relation()
                        .certify(solution.estimate(), problem.data(), solution.coupling(), RUN)
                        .holds())
                .isTrue();
        return solution;
    }

    static Measure atoms(Solution solution) {
        return solution.estimate().atoms();
    }

    static double distance(Solution solution, Measure data) {
        return Couplings.cost(solution.coupling(), atoms(solution), data);
    }

    /** Evenly spaced points of a plane curve on the unit interval, with normal noise, in standard units. */
    static Measure around(DoubleFunction<double[]> curve, int rows, double noise) {
        SplittableRandom random = new SplittableRandom(rows);
        Measure.Builder data = Measure.builder(2);
        for (int j = 0; j < rows; j++) {
            double[] point = curve.apply((j + 0.5) / rows);
            data.add(new double[] {random.nextGaussian(point[0], noise), random.nextGaussian(point[1], noise)}, 1);
        }
        return Fixtures.standard(data.build());
    }

    static Measure segment(int rows) {
        return around(t -> new double[] {0.6 * t, 0.8 * t}, rows, 0);
    }

    static Measure circle(int rows) {
        return around(t -> new double[] {Math.cos(2 * Math.PI * t), Math.sin(2 * Math.PI * t)}, rows, 0);
    }
}
