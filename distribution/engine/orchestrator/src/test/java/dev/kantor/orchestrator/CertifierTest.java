package dev.kantor.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Stop;
import dev.kantor.api.Unit;
import dev.kantor.testkit.ReferenceDomain;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.testkit.ReferenceTransport;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The orchestrator, and not the solver, decides what is an answer. */
class CertifierTest {
    private static final double[][] ROWS = {{-3, 1}, {-1, -1}, {1, -1}, {3, 1}};
    private static final int[] HALVES = {0, 0, 1, 1};

    private record Scripted(Function<Measure, Solution> answer) implements Solver {
        @Override
        public String id() {
            return "scripted";
        }

        @Override
        public String description() {
            return "Answers as it is told.";
        }

        @Override
        public Optional<String> refusal(Problem problem) {
            return Optional.empty();
        }

        @Override
        public Solution solve(Problem problem, Run run) {
            return answer.apply(problem.data());
        }
    }

    private static Fit fit(int mostAtoms, Function<Measure, Solution> answer) {
        List<Installed<Plugin>> plugins = Stream.of(
                        new ReferenceDomain(mostAtoms),
                        new ReferenceRelation(),
                        new ReferenceTransport(),
                        new Scripted(answer))
                .map(plugin -> new Installed<>(plugin, "test", "1.2.3"))
                .toList();
        return Kantor.on(() -> new FixedLease(plugins)).fit(ROWS, FitRequest.defaults());
    }

    /** The means of the two halves of the rows, times {@code multiple}. */
    private static Solution halves(Measure rows, double multiple, int[] labels) {
        double x = multiple * 2 / Math.sqrt(6);
        return Solution.of(
                Estimate.of(Measure.of(new double[][] {{-x, 0}, {x, 0}})),
                SparseCoupling.ofLabels(2, labels, rows),
                Stop.CLOSED_FORM);
    }

    @Test
    void aFeasibleAnswerComesBackInTheDatasUnitsWithItsProvenance() {
        Model model = fit(2, rows -> halves(rows, 1, HALVES)).model();

        assertThat(model.atoms()[1]).containsExactly(new double[] {2, 0}, within(1e-12));
        assertThat(model.explained()).isCloseTo(4.0 / 6, within(1e-12));
        assertThat(model.certificate().meanSquaredDistance()).isCloseTo(2, within(1e-12));
        assertThat(model.provenance().bundles()).containsEntry("test", "1.2.3");
    }

    @Test
    void anAnswerThatIsNotDominatedIsAnError() {
        assertRejected(2, rows -> halves(rows, 1.00001, HALVES), "is not shown to hold");
    }

    @Test
    void aCouplingWithOtherMarginalsIsAnError() {
        assertRejected(2, rows -> halves(rows, 0.1, new int[] {0, 1, 1, 1}), "misses the marginals");
    }

    @Test
    void anAnswerOutsideTheDomainIsAnError() {
        assertRejected(1, rows -> halves(rows, 1, HALVES), "more than 1");
    }

    @Test
    void anAnswerKeptAsCoordinatesIsCheckedAgainstTheRows() {
        Certificate certificate =
                fit(2, rows -> spannedHalves(rows, 1, HALVES)).model().certificate();
        assertThat(certificate.meanSquaredDistance()).isCloseTo(2, within(1e-12));
        assertRejected(2, rows -> spannedHalves(rows, 1.00001, HALVES), "is not shown to hold");
        assertRejected(2, rows -> spannedHalves(rows, 0.1, new int[] {0, 1, 1, 1}), "misses the marginals");
    }

    private static Solution spannedHalves(Measure rows, double multiple, int[] labels) {
        Factors axis = Factors.of(Factors.Kind.BASIS, new double[][] {{1, 0}});
        Measure coordinates = Measure.of(new double[][] {{-2}, {2}}).scaled(multiple / Math.sqrt(6));
        return Solution.of(
                Estimate.spanned(axis, coordinates, 0), SparseCoupling.ofLabels(2, labels, rows), Stop.CLOSED_FORM);
    }

    @Test
    void aNumberThatIsNotFiniteIsAnError() {
        assertRejected(
                2,
                rows -> halves(rows, 1, HALVES).withFigure(Figure.of("f", "f", Unit.NONE, Double.NaN)),
                "not finite");
    }

    @Test
    void aPluginThatThrowsIsNamed() {
        assertRejected(
                2,
                rows -> {
                    throw new IllegalStateException("broken");
                },
                "scripted (test 1.2.3) failed");
    }

    private static void assertRejected(int mostAtoms, Function<Measure, Solution> answer, String why) {
        assertThatThrownBy(() -> fit(mostAtoms, answer))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining(why);
    }
}
