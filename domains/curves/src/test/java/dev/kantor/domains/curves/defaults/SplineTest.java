package dev.kantor.domains.curves.defaults;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class SplineTest {
    // A smoothing spline passes the frequency ω with the gain 1 / (1 + (ω × bandwidth)⁴), and a line whole.
    @Test
    void halvesAWaveAtItsBandwidthAndKeepsALine() {
        int rows = 4000;
        Spline spline = new Spline(0, 20 * Math.PI, 401, 2);
        for (int j = 0; j < rows; j++) {
            double position = 20 * Math.PI * (j + 0.5) / rows;
            spline.add(position, new double[] {Math.cos(position), 3 * position}, 1.0 / rows);
        }
        double[][] vertices = spline.vertices(1);
        assertThat(vertices[200][0]).isCloseTo(0.5, within(0.005));
        assertThat(vertices[400][1]).isCloseTo(60 * Math.PI, within(1e-3));
        assertThat(spline.residual(vertices)).isCloseTo(0.125, within(0.01));
    }
}
