package dev.kantor.solvers.socp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.LengthRatio;
import dev.kantor.domains.curves.RatioShape;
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

class ConeProgramSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new ConeProgramSolver();
    }

    @Override
    protected Run run() {
        return Fixtures.run().toBuilder().backend(new ExactBackend()).build();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new LengthRatio(), arguments(8, 3), new KantorovichDominance()),
                new Setting(new LengthRatio(), arguments(2, 2), new KantorovichDominance()),
                new Setting(new LengthRatio(), arguments(5, 2.05), new NoRelation()),
                new Setting(new LengthRatio(), arguments(6, 1e9), new NoRelation()));
    }

    @ParameterizedTest
    @CsvSource({"10, 2.05, 2", "10, 3, 2", "20, 2.6, 3", "20, 3.3, 2"})
    void agreesWithTheDefaultSolverAndUsesTheWholeRatio(int atoms, double bound, int columns) {
        Problem problem = problem(new LengthRatio(), arguments(atoms, bound), Fixtures.arc(200, columns, 3));
        Estimate ours = solver().solve(problem, run()).estimate();
        Estimate theirs = new AlternatingSolver().solve(problem, run()).estimate();
        assertThat(ours.variance()).isCloseTo(theirs.variance(), within(1e-4));
        assertThat(RatioShape.ratio(ours.atoms().points())).isCloseTo(bound, within(1e-3));
    }

    @Test
    void followsTheSumsWhenTheLengthIsFree() {
        double[][] atoms = ConeProgram.solve(new double[][] {{-0.3, 0}, {0, 0}, {0, 0}, {0.3, 0}}, 100, run());
        assertThat(atoms[0]).containsExactly(new double[] {-Math.sqrt(2), 0}, within(1e-3));
        assertThat(atoms[1]).containsExactly(new double[] {0, 0}, within(1e-3));
    }

    @Test
    void makesOneJumpWhenTheSecondMomentIsSlack() {
        double[][] atoms = ConeProgram.solve(new double[][] {{-0.3}, {-0.1}, {0.1}, {0.3}}, 1, run());
        assertThat(atoms[0][0]).isCloseTo(-0.5, within(1e-2));
        assertThat(atoms[2][0] - atoms[1][0]).isCloseTo(1, within(1e-4));
    }

    @Test
    void saysWhatItTakes() {
        Measure data = Fixtures.arc(400, 2, 1);
        assertThat(solver().refusal(problem(new BoundedLength(), arguments(5, 3), data)))
                .contains("it takes only length-ratio under kantorovich or none");
        assertThat(solver().refusal(problem(new LengthRatio(), arguments(151, 3), data)))
                .contains("it takes atoms times columns up to 300, not 302");
        assertThat(solver().refusal(problem(new LengthRatio(), arguments(1, 3), data)))
                .contains("it needs at least 2 atoms");
    }

    private Problem problem(Domain domain, Arguments arguments, Measure data) {
        return Problem.of(domain, Task.of(data, new KantorovichDominance(), arguments), run());
    }

    private static Arguments arguments(int atoms, double bound) {
        return Arguments.NONE.with("atoms", atoms).with("bound", bound);
    }
}
