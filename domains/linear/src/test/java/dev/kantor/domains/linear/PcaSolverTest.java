package dev.kantor.domains.linear;

import static dev.kantor.domains.linear.FactorModels.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import dev.kantor.relations.kantorovich.KantorovichDominance;
import dev.kantor.relations.none.NoRelation;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.SolverContract;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.matrix.decomposition.SingularValue;
import org.ojalgo.matrix.store.RawStore;

class PcaSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new PcaSolver();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new Subspace(), Arguments.NONE, new KantorovichDominance()),
                new Setting(new Subspace(), rank(2), new NoRelation()));
    }

    @ParameterizedTest
    @CsvSource({"200, 5, 2", "12, 40, 3", "30, 3, 3"})
    void isTheSingularValueDecompositionOfTheWeightedRows(int rows, int columns, int rank) {
        Measure data = Fixtures.standard(Fixtures.cloud(rows, columns, 3));
        double[][] weighted = new double[rows][];
        Arrays.setAll(weighted, row -> Vectors.scaled(data.point(row), Math.sqrt(data.mass(row))));
        RawStore matrix = RawStore.wrap(weighted);
        SingularValue<Double> expected = SingularValue.R064.make(matrix);
        expected.decompose(matrix);

        Task task = Task.of(data, new KantorovichDominance(), rank(rank));
        Estimate estimate =
                solver().solve(Problem.of(new Subspace(), task, run()), run()).estimate();

        double[][] basis = estimate.factors().orElseThrow().vectors();
        double variance = 0;
        for (int k = 0; k < rank; k++) {
            double[] axis = expected.getV().sliceColumn(k).toRawCopy1D();
            assertThat(Math.abs(Vectors.dot(basis[k], axis))).isCloseTo(1, within(1e-10));
            variance += Math.pow(expected.getSingularValues().doubleValue(k), 2);
        }
        assertThat(estimate.variance()).isCloseTo(variance, within(1e-12));
    }
}
