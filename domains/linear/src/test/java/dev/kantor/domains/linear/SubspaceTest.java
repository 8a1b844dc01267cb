package dev.kantor.domains.linear;

import static dev.kantor.domains.linear.FactorModels.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.solvers.convex.ConvexOrder;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SubspaceTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new Subspace();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, rank(1).with("atoms", 7), rank(2).with("atoms", 3));
    }

    @ParameterizedTest
    @CsvSource({"500, 8, 3, 0.1", "500, 2, 1, 0.1", "40, 300, 2, 0.01", "60, 60, 4, 0.01", "100, 10, 4, 0"})
    void choosesTheRankThatMadeTheRows(int rows, int columns, int rank, double noise) {
        Measure data = FactorModels.draw(rows, FactorModels.loadings(rank, columns), noise, 1);

        assertThat(shape(data, Arguments.NONE).arguments().integer("rank")).hasValue(rank);
    }

    @Test
    void rowsWithNextToNoWeightDoNotRaiseTheRank() {
        Measure data = FactorModels.draw(3000, FactorModels.loadings(1, 8), 0.1, 2);
        double[] weights = new double[data.size()];
        Arrays.setAll(weights, row -> row < 50 ? 1 : 1e-9);

        assertThat(shape(Measure.of(data.points(), weights), Arguments.NONE).arguments())
                .isEqualTo(rank(1));
    }

    @Test
    void stopsAtNinetyNinePercentWhereEveryDirectionStandsOut() {
        double[][] loadings = new double[10][10];
        for (int k = 0; k < loadings.length; k++) {
            loadings[k][k] = Math.pow(0.5, k);
        }

        assertThat(shape(FactorModels.draw(2000, loadings, 0, 3), Arguments.NONE)
                        .arguments())
                .isEqualTo(rank(4));
    }

    @Test
    void refusesMoreDimensionsThanColumns() {
        assertThatThrownBy(() -> shape(Fixtures.arc(10, 2, 1), rank(3)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("at most 2");
    }

    @Test
    void takesFewAtomsUnderConvexOrder() {
        Task task = Task.of(Fixtures.arc(60, 2, 1), new ConvexOrder(), rank(1));

        assertThat(domain().shape(task, run()).arguments()).isEqualTo(rank(1).with("atoms", 20));
    }

    @Test
    void excludesAtomsOffTheFlatAndABasisThatIsNotOrthonormal() {
        Shape line = shape(Fixtures.arc(60, 2, 1), rank(1));
        Measure onAxis = Measure.of(new double[][] {{-1, 0}, {1, 0}});

        assertThat(line.contains(spanned(onAxis, 1, 0))).isTrue();
        assertThat(line.contains(spanned(onAxis, 0, 1))).isFalse();
        assertThat(line.contains(spanned(onAxis.scaled(0), 2, 0))).isFalse();
        assertThat(line.contains(Estimate.of(Fixtures.arc(3, 2, 1)))).isFalse();
    }

    private static Estimate spanned(Measure atoms, double... axis) {
        return Estimate.linear(Factors.of(Factors.Kind.BASIS, new double[][] {axis}), atoms, 0);
    }

    private Shape shape(Measure data, Arguments arguments) {
        return domain().shape(Task.of(Fixtures.standard(data), relation(), arguments), run());
    }
}
