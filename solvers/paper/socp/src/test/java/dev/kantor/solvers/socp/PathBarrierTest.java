package dev.kantor.solvers.socp;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class PathBarrierTest {
    private static final double STEP = 1e-6;

    private final PathBarrier barrier = new PathBarrier(3, 2, Fixtures.run());
    private final double[][] atoms = {{-0.7, 0.1}, {0.1, -0.3}, {0.5, 0.4}};

    @Test
    void hasTheDerivativesOfItsValue() {
        double[] inside = barrier.variables(atoms, 1.2);
        for (int v = 0; v < inside.length; v++) {
            double[] above = inside.clone();
            double[] below = inside.clone();
            above[v] += STEP;
            below[v] -= STEP;
            double slope = (barrier.value(above) - barrier.value(below)) / (2 * STEP);
            assertThat(barrier.gradient(inside)[v]).isCloseTo(slope, within(1e-6));
            for (int w = 0; w < inside.length; w++) {
                double bend = (barrier.gradient(above)[w] - barrier.gradient(below)[w]) / (2 * STEP);
                assertThat(barrier.hessian(inside)[v][w]).isCloseTo(bend, within(1e-6));
            }
        }
    }

    @Test
    void isNotANumberOutsideAConeOrInItsMirrorImage() {
        assertThat(barrier.value(barrier.variables(atoms, 0.5))).isNaN();
        assertThat(barrier.value(barrier.variables(atoms, -1.2))).isNaN();
    }
}
