package dev.kantor.domains.linear;

import static dev.kantor.domains.linear.FactorModels.rank;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.testkit.BasicDomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GaussianTest extends BasicDomainContract {
    @Override
    protected Domain domain() {
        return new Gaussian();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, rank(2).with("cells", 30));
    }

    @Test
    void takesOnlyTheTrueMeansOfTheCellsAsEvidence() {
        Shape halves = domain().shape(Task.of(Fixtures.arc(60, 1, 1), relation(), rank(1).with("cells", 2)), run());
        double halfNormalMean = Math.sqrt(2 / Math.PI);

        assertThat(halves.contains(unitGaussian(halfNormalMean, 1 - 2 / Math.PI)))
                .isTrue();
        assertThat(halves.contains(unitGaussian(halfNormalMean, 0))).isFalse();
        assertThat(halves.contains(unitGaussian(1, 0))).isFalse();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 0", "0.975, 1.959963984540054", "0.001, -3.090232306167813", "1e-10, -6.361340902404056"})
    void hasTheTabulatedNormalQuantiles(double share, double quantile) {
        assertThat(Normal.quantile(share)).isCloseTo(quantile, within(1e-12));
    }

    private static Estimate unitGaussian(double halfMean, double hidden) {
        Factors unit = Factors.of(Factors.Kind.LOADINGS, new double[][] {{1}});
        return Estimate.linear(unit, Measure.of(new double[][] {{-halfMean}, {halfMean}}), hidden);
    }
}
