package dev.kantor.solvers.penalized;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedCurvature;
import dev.kantor.domains.curves.CurvatureShape;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.relations.none.NoRelation;
import dev.kantor.solvers.alternating.AlternatingSolver;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.SolverContract;
import dev.kantor.transport.exact.ExactBackend;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PenalizedSolverTest extends SolverContract {
    private static final Arguments SIX_ATOMS = Arguments.NONE.with("atoms", 6);

    @Override
    protected Solver solver() {
        return new PenalizedSolver();
    }

    @Override
    protected Run run() {
        return Fixtures.run().toBuilder().backend(new ExactBackend()).build();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new BoundedCurvature(), SIX_ATOMS.with("bound", 0.02), new KantorovichDominance()),
                new Setting(new BoundedCurvature(), SIX_ATOMS.with("penalty", 0.1), new NoRelation()));
    }

    @ParameterizedTest
    @CsvSource({"bound, 0", "bound, 0.01", "bound, 2", "penalty, 0", "penalty, 0.2"})
    void scoresAsTheDefaultSolverDoes(String option, double value) {
        Task task = Task.of(Fixtures.arc(150, 3, 4), new KantorovichDominance(), SIX_ATOMS.with(option, value));
        Problem problem = Problem.of(new BoundedCurvature(), task, run());
        assertThat(score(solver(), problem)).isCloseTo(score(new AlternatingSolver(), problem), within(2e-4));
    }

    @Test
    void hasTheGradientOfTheDomainsCurvature() {
        double[][] atoms = Fixtures.cloud(6, 3, 1).points();
        double[][] gradient = Curvature.of(atoms).gradient();
        assertThat(Curvature.of(atoms).value()).isCloseTo(CurvatureShape.curvature(atoms), within(1e-12));
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 0; k < 3; k++) {
                double before = CurvatureShape.curvature(atoms);
                atoms[i][k] += 1e-8;
                assertThat(gradient[i][k]).isCloseTo((CurvatureShape.curvature(atoms) - before) / 1e-8, within(1e-5));
            }
        }
    }

    @Test
    void refusesMorePairsThanItCanTransportAtEveryStep() {
        Measure data = Fixtures.arc(20_001, 2, 1);
        Task task = Task.of(data, new NoRelation(), SIX_ATOMS.with("atoms", 100).with("bound", 1.0));
        assertThat(solver().refusal(Problem.of(new BoundedCurvature(), task, run())))
                .contains("it takes atoms times rows up to 2,000,000, not 2,000,100");
    }

    private double score(Solver solver, Problem problem) {
        Estimate answer = solver.solve(problem, run()).estimate();
        assertThat(problem.shape().contains(answer)).isTrue();
        return answer.variance() - problem.shape().penalty(answer.atoms().points());
    }
}
