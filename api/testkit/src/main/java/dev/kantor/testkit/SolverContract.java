package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Verdict;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

/**
 * What the orchestrator relies on in a solver. Extend it in a test, and give the {@link #solver()} and its {@link
 * #settings()}. {@link ReferenceDomain} and {@link ReferenceRelation} serve where no other plugin is at hand.
 */
public abstract class SolverContract extends PluginContract {
    protected SolverContract() {
        super(Solver.class);
    }

    /** A domain, its arguments in standard units, and a relation. */
    public record Setting(Domain domain, Arguments arguments, DominanceRelation relation) {
        @Override
        public String toString() {
            return domain.id() + " " + arguments + " under " + relation.id();
        }
    }

    /** The solver under test. */
    protected abstract Solver solver();

    /** Settings that the solver takes on 60 rows of two columns. It may refuse them on other data. */
    protected abstract List<Setting> settings();

    /** The rows of the test of threads. By default they fill more than one block; a slow solver may ask for fewer. */
    protected int manyRows() {
        return Measure.BLOCK + 100;
    }

    @Override
    final Plugin plugin() {
        return solver();
    }

    @Test
    public void findsACertifiedAnswerThatIsMoreThanAPoint() {
        List<Double> variances = new ArrayList<>();
        for (Setting setting : settings()) {
            Problem problem = problem(setting, plainData());
            assertThat(solver().refusal(problem)).as("%s: the refusal", setting).isEmpty();
            variances.add(
                    certified(setting.toString(), problem, run()).estimate().variance());
        }
        assertThat(variances).anyMatch(variance -> variance > 0.01);
    }

    @Test
    public void certifiesAwkwardDataOrSaysWhyNot() {
        for (Setting setting : settings()) {
            Fixtures.awkward().forEach((name, data) -> {
                if (!PointArguments.suit(setting.domain(), setting.arguments(), data)) {
                    return;
                }
                Problem problem;
                try {
                    problem = problem(setting, data);
                } catch (InputException unsuitedToTheDomain) {
                    return;
                }
                solver().refusal(problem)
                        .ifPresentOrElse(
                                reason -> assertThat(reason).isNotBlank(),
                                () -> certified(setting + " on " + name, problem, run()));
            });
        }
    }

    @Test
    public void staysFeasibleWhenOutOfTime() {
        for (Setting setting : settings()) {
            Run hurried = run().toBuilder().timeLimit(Duration.ZERO).build();
            certified(setting + " with no time", problem(setting, plainData()), hurried);
        }
    }

    @Test
    public void givesUpASearchWhenCancelled() {
        Run cancelled = run().toBuilder().cancelledWhen(() -> true).build();
        for (Setting setting : settings()) {
            Problem problem = problem(setting, plainData());
            try {
                assertThat(solver().solve(problem, cancelled).stop().reason())
                        .as("%s: only a closed form may finish when cancelled", setting)
                        .isEqualTo(Stop.Reason.CLOSED_FORM);
            } catch (CancellationException expected) {
                // This is how a search gives up.
            }
        }
    }

    @Test
    public void givesTheSameBitsAtAnyNumberOfThreads() {
        for (Setting setting : settings()) {
            Problem large = problem(setting, Fixtures.arc(manyRows(), 2, 2));
            Problem problem = solver().refusal(large).isEmpty() ? large : problem(setting, plainData());
            Measure onOne = solver().solve(problem, runOn(1)).estimate().atoms();
            Measure onTwo = solver().solve(problem, runOn(2)).estimate().atoms();
            assertThat(onTwo.points()).as("%s: atoms", setting).isDeepEqualTo(onOne.points());
            assertThat(onTwo.masses()).as("%s: masses", setting).isEqualTo(onOne.masses());
        }
    }

    private Solution certified(String subject, Problem problem, Run run) {
        Solution solution = solver().solve(problem, run);
        Estimate bare = solution.estimate();
        Estimate estimate = bare.edges().isPresent() || bare.factors().isPresent()
                ? bare
                : problem.shape()
                        .edges(bare.atoms().points())
                        .map(bare::withEdges)
                        .orElse(bare);
        if (problem.shape().traits().contains(Trait.STABLE_ATOMS)) {
            assertThat(estimate.atoms().size())
                    .as("%s: stable atoms", subject)
                    .isEqualTo(problem.shape().atoms());
        }
        problem.shape().massBounds().ifPresent(bounds -> assertThat(estimate.atoms())
                .as("%s: bounded masses", subject)
                .matches(bounds::admits));
        Couplings.assertCouples(subject, solution.coupling(), estimate.atoms(), problem.data());
        assertThat(problem.shape().membership(estimate))
                .as("%s: membership", subject)
                .allMatch(Constraint::holds, "holds");
        problem.shape().fixedMasses().ifPresent(masses -> assertThat(
                        estimate.atoms().masses())
                .as("%s: fixed masses", subject)
                .containsExactly(masses, within(1e-9)));
        Verdict verdict = problem.relation().certify(estimate, problem.data(), solution.coupling(), run());
        assertThat(verdict.outcome())
                .as("%s: %s (margin %s)", subject, verdict.reason(), verdict.margin())
                .isEqualTo(Verdict.Outcome.HOLDS);
        return solution;
    }

    private Problem problem(Setting setting, Measure data) {
        return Problem.of(setting.domain(), Task.of(data, setting.relation(), setting.arguments()), run());
    }

    private static Measure plainData() {
        return Fixtures.arc(60, 2, 1);
    }
}
