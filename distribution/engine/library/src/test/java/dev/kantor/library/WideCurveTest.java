package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.orchestrator.Fit;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** The default curve where the noise of many columns far outweighs the signal. */
class WideCurveTest {
    private static final int ROWS = 4000;
    private static final int COLUMNS = 500;
    private static final int HARMONICS = 10;
    private static final int JUDGED = 300;
    private static final double NOISE = 0.15;

    /** The wave's variance is 1.46, and the noise's 11. Each atom adds 11 / 4,000 to the error, so twenty add 0.06. */
    @Test
    void hasTheAtomsThatAllTheRowsCanAfford() {
        SplittableRandom random = new SplittableRandom(1);
        double[][] clean = new double[ROWS][HARMONICS];
        double[][] rows = new double[ROWS][COLUMNS];
        for (int j = 0; j < ROWS; j++) {
            double[] point = clean[j];
            double place = Math.PI * random.nextDouble();
            Arrays.setAll(point, k -> Math.cos((k + 1) * place) / Math.sqrt(k + 1));
            Arrays.setAll(rows[j], k -> (k < HARMONICS ? point[k] : 0) + NOISE * random.nextGaussian());
        }
        Fit fit = Fits.fit(rows, "domain=bounded-length");
        double error = 0;
        for (int j = 0; j < JUDGED; j++) {
            double[] denoised = fit.denoise(j).point();
            for (int k = 0; k < COLUMNS; k++) {
                error += Math.pow(denoised[k] - (k < HARMONICS ? clean[j][k] : 0), 2) / JUDGED;
            }
        }
        assertThat(error).isLessThan(0.125);
    }
}
