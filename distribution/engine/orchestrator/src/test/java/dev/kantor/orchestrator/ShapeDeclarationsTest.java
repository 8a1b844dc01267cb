package dev.kantor.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Stop;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.testkit.ReferenceTransport;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** What a shape declares reaches the certified answer, or is held against it. */
class ShapeDeclarationsTest {
    private static final double[][] ROWS = {{-3, 1}, {-1, -1}, {1, -1}, {3, 1}};

    /** Stable atoms, of which the first two are joined and the first has at least a given mass. It needs a guide. */
    private record Link(int atoms, double leastMass) implements Domain, Shape {
        @Override
        public String id() {
            return "link";
        }

        @Override
        public String description() {
            return "Two atoms and an edge.";
        }

        @Override
        public Shape shape(Task task, Run run) {
            if (task.guide().start().isEmpty()) {
                throw new InputException("Give --start-near.");
            }
            return this;
        }

        @Override
        public Arguments arguments() {
            return Arguments.NONE;
        }

        @Override
        public Geometry geometry() {
            return Geometry.POINTS;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of(Trait.STABLE_ATOMS);
        }

        @Override
        public Optional<MassBounds> massBounds() {
            return leastMass > 0
                    ? Optional.of(MassBounds.of(new double[] {leastMass, 0}, new double[] {1, 1}))
                    : Optional.empty();
        }

        @Override
        public Optional<int[][]> edges(double[][] points) {
            return Optional.of(new int[][] {{0, 1}});
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            return List.of(new Constraint("atoms", estimate.atoms().size(), atoms, Unit.NONE));
        }

        @Override
        public List<Figure> figures(Estimate estimate) {
            double[][] points = estimate.atoms().points();
            return List.of(Figure.of("span", "span", Unit.LENGTH, points[1][0] - points[0][0]));
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return targets.clone();
        }
    }

    /** Answers with the means of the two halves of the rows. */
    private record HalvesSolver(Optional<String> objection) implements Solver {
        @Override
        public String id() {
            return "halves";
        }

        @Override
        public String description() {
            return "Splits the rows in two.";
        }

        @Override
        public Optional<String> refusal(Problem problem) {
            return objection;
        }

        @Override
        public Solution solve(Problem problem, Run run) {
            double x = 2 / Math.sqrt(6);
            return Solution.of(
                    Estimate.of(Measure.of(new double[][] {{-x, 0}, {x, 0}})),
                    SparseCoupling.ofLabels(2, new int[] {0, 0, 1, 1}, problem.data()),
                    Stop.CLOSED_FORM);
        }
    }

    private static Fit fit(Link domain, Optional<String> objection) {
        List<Installed<Plugin>> plugins = Stream.<Plugin>of(
                        domain, new ReferenceRelation(), new ReferenceTransport(), new HalvesSolver(objection))
                .map(plugin -> new Installed<>(plugin, "test", "1.2.3"))
                .toList();
        return Kantor.on(() -> new FixedLease(plugins)).fit(ROWS, FitRequest.of(Map.of("start-near", "3,1")));
    }

    @Test
    void theAnswerGetsTheShapesEdgesAndFiguresAndKeepsItsOrder() {
        Fit fit = fit(new Link(2, 0.5), Optional.empty());

        assertThat(fit.solution().estimate().edges().orElseThrow()).isDeepEqualTo(new int[][] {{0, 1}});
        assertThat(fit.model().atoms()[0]).containsExactly(new double[] {-2, 0}, within(1e-12));
        assertThat(fit.model().figures().get(0).rows().get(0).get(0)).isCloseTo(4, within(1e-12));
    }

    @Test
    void aMassOutsideItsBoundsIsAnError() {
        assertThatThrownBy(() -> fit(new Link(2, 0.51), Optional.empty()))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining("not within the domain's bounds");
    }

    @Test
    void aMissingStableAtomIsAnError() {
        assertThatThrownBy(() -> fit(new Link(3, 0), Optional.empty()))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining("only 2 of the domain's 3 atoms");
    }

    @Test
    void aRefusalToPlanDoesNotAskForTheGuideThatWasGiven() {
        assertThatThrownBy(() -> fit(new Link(2, 0), Optional.of("it is told not to")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("link under")
                .hasMessageNotContaining("--start-near");
    }
}
