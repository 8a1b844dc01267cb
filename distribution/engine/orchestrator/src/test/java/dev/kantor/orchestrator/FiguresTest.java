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
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A domain's figures reach the model and the summary in the user's units. */
class FiguresTest {
    private static final double[][] ROWS = {{5_000_100.25, -50}, {5_000_103, -10}, {5_000_099, 70}};

    /** Its answer is the mean, and its figure is made of the first row, in standard units. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Marker(Function<double[], Figure> figure, double[] row) implements Domain, Shape, Solver {
        @Override
        public String id() {
            return "marker";
        }

        @Override
        public String description() {
            return "Marks the first row.";
        }

        @Override
        public Shape shape(Task task, Run run) {
            return new Marker(figure, task.data().point(0));
        }

        @Override
        public Arguments arguments() {
            return Arguments.NONE;
        }

        @Override
        public int atoms() {
            return 1;
        }

        @Override
        public Geometry geometry() {
            return Geometry.POINTS;
        }

        @Override
        public Set<Trait> traits() {
            return Set.of();
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            return List.of(new Constraint("atoms", estimate.atoms().size(), 1, Unit.NONE));
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return targets.clone();
        }

        @Override
        public List<Figure> figures(Estimate estimate) {
            return List.of(figure.apply(row));
        }

        @Override
        public Optional<String> refusal(Problem problem) {
            return Optional.empty();
        }

        @Override
        public Solution solve(Problem problem, Run run) {
            Measure data = problem.data();
            return Solution.of(
                    Estimate.of(Measure.of(new double[][] {data.mean()})),
                    SparseCoupling.ofLabels(1, new int[data.size()], data),
                    Stop.CLOSED_FORM);
        }
    }

    private static Model fit(double[][] rows, Map<String, String> options, Function<double[], Figure> figure) {
        List<Installed<Plugin>> plugins = Stream.<Plugin>of(
                        new Marker(figure, new double[0]), new ReferenceRelation(), new ReferenceTransport())
                .map(plugin -> new Installed<>(plugin, "test", "1.2.3"))
                .toList();
        return Kantor.on(() -> new FixedLease(plugins))
                .fit(Dataset.of(Measure.of(rows), List.of("x", "y")), FitRequest.of(options))
                .model();
    }

    private static Figure place(double[] row) {
        return Figure.point("first", "first row", row);
    }

    private static double[] saved(Model model) {
        return model.figures().get(0).rows().get(0).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "standard"})
    void aPointIsShiftedAndScaledBackAndShownWithEnoughDigits(String scale) {
        Model model = fit(ROWS, Map.of("scale", scale), FiguresTest::place);

        assertThat(saved(model)).containsExactly(ROWS[0], within(1e-8));
        assertThat(Summary.lines(model)).contains(new Summary.Line("First row", "x = 5000100.25, y = -50"));
    }

    /** Rows close together are fitted on a map, and those far apart in three coordinates. */
    @ParameterizedTest
    @ValueSource(doubles = {0.01, 40})
    void aPointOnTheSphereIsInDegrees(double apart) {
        double[][] rows = {{100.125, -20.5}, {100 + apart, -20}, {100, apart - 20}};

        Model model = fit(rows, Map.of("lonlat", "x,y"), FiguresTest::place);

        assertThat(saved(model)).containsExactly(rows[0], within(1e-9));
    }

    @Test
    void aPointOfAnotherWidthIsAnError() {
        assertThatThrownBy(() -> fit(ROWS, Map.of(), row -> place(new double[3])))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining("one number for each column");
    }

    @ParameterizedTest
    @CsvSource({"1.252e-15, 0, '0, within rounding'", "0, 0, 0", "2.0000000001, 2, 2", "1, 2, 2"})
    void aBoundThatSeemsExceededSaysThatItIsRounding(double value, double bound, String text) {
        assertThat(Summary.bound(new Constraint("gap", value, bound, Unit.LENGTH)))
                .isEqualTo(text);
    }
}
