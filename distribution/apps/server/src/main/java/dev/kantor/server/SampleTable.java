package dev.kantor.server;

import java.util.Locale;
import java.util.Random;

/** The table that the page offers to try: simulated soundings along a winding channel, with a pool halfway. */
final class SampleTable {
    private static final int ROWS = 800;

    private SampleTable() {}

    static String csv() {
        Random random = new Random(1);
        StringBuilder csv = new StringBuilder("sounding,x,y,depth\n");
        for (int row = 1; row <= ROWS; row++) {
            double along = random.nextDouble();
            csv.append(String.format(
                    Locale.ROOT,
                    "S%03d,%.1f,%.1f,%.2f\n",
                    row,
                    400 * along + 8 * random.nextGaussian(),
                    90 * Math.sin(8 * along) + 8 * random.nextGaussian(),
                    2 + along + 3 * Math.exp(-60 * Math.pow(along - 0.55, 2)) + 0.5 * random.nextGaussian()));
        }
        return csv.toString();
    }
}
