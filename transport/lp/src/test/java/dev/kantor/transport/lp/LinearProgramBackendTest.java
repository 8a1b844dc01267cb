package dev.kantor.transport.lp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.TransportBackend;
import dev.kantor.testkit.TransportContract;
import org.junit.jupiter.api.Test;

class LinearProgramBackendTest extends TransportContract {
    @Override
    protected TransportBackend backend() {
        return new LinearProgramBackend();
    }

    @Test
    void refusesManyPairsOrALongSide() {
        assertThat(backend().refusal(100, 300, 2)).isEmpty();
        assertThat(backend().refusal(100, 301, 2)).get().asString().contains("30,000 pairs");
        assertThat(backend().refusal(1001, 2, 2)).get().asString().contains("1,000 points");
        assertThat(backend().refusal(1 << 16, 1 << 16, 2)).isPresent();
    }

    @Test
    void mendsAPlanToBothMarginals() {
        double[][] nearly = {{0.31, 0}, {0.18, 0.49}};
        double[][] plan = Marginals.mended(nearly, new double[] {0.3, 0.7}, new double[] {0.5, 0.5});
        assertThat(plan[0]).containsExactly(new double[] {0.3, 0}, within(1e-15));
        assertThat(plan[1]).containsExactly(new double[] {0.2, 0.5}, within(1e-15));
    }
}
