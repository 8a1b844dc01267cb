package dev.kantor.solvers.lagrangian;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.relations.none.NoRelation;
import dev.kantor.solvers.alternating.AlternatingSolver;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.SolverContract;
import dev.kantor.transport.exact.ExactBackend;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LagrangianSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new LagrangianSolver();
    }

    @Override
    protected Run run() {
        return Fixtures.run().toBuilder().backend(new ExactBackend()).build();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(new Setting(new BoundedLength(), sixAtoms(2.5), new KantorovichDominance()));
    }

    @Override
    protected int manyRows() {
        return 200;
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.4, 5})
    void explainsAsMuchAsTheDefaultSolver(double bound) {
        Problem problem = problem(bound, new KantorovichDominance());
        double best = new AlternatingSolver().solve(problem, run()).estimate().variance();
        assertThat(solver().solve(problem, run()).estimate().variance()).isCloseTo(best, within(1e-3));
    }

    @Test
    void reachesTheVarianceOfTwoHalvesOnAVeryShortCurve() {
        Problem problem = problem(0.5, new KantorovichDominance());
        assertThat(solver().solve(problem, run()).estimate().variance()).isCloseTo(0.5 * 0.5 / 4, within(1e-4));
    }

    @Test
    void refusesAnotherRelation() {
        assertThat(solver().refusal(problem(2, new NoRelation())))
                .contains("it takes only bounded-length under kantorovich");
    }

    @Test
    void projectsMassesOnTheSimplex() {
        assertThat(SaddleSteps.onSimplex(new double[] {0.9, -0.2, 0.5}))
                .containsExactly(new double[] {0.7, 0, 0.3}, within(1e-15));
    }

    @Test
    void pullsTwoAtomsTogetherByTheSpringBetweenThem() {
        double[][] atoms = {{0}, {2}};
        double[][] settled = Springs.settle(atoms, 1, atoms, new double[] {1, 1});
        assertThat(new double[] {settled[0][0], settled[1][0]}).containsExactly(new double[] {0.5, 1.5}, within(1e-15));
    }

    private Problem problem(double bound, DominanceRelation relation) {
        return Problem.of(new BoundedLength(), Task.of(Fixtures.arc(150, 2, 5), relation, sixAtoms(bound)), run());
    }

    private static Arguments sixAtoms(double bound) {
        return Arguments.NONE.with("atoms", 6).with("bound", bound);
    }
}
