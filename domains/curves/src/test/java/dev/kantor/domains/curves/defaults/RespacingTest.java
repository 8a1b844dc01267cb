package dev.kantor.domains.curves.defaults;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.kernels.search.Polyline;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RespacingTest {
    @Test
    void keepsTheEndsTheOrderAndTheAllowedCounts() {
        for (int atoms = 2; atoms < 12; atoms++) {
            Respacing respacing = new Respacing(new SplittableRandom(atoms), false, 2, 11);
            for (int move = 0; move < 50; move++) {
                double[] places = Arrays.stream(respacing.of(line(atoms)))
                        .mapToDouble(atom -> atom[0])
                        .toArray();
                assertThat(places)
                        .hasSizeBetween(Math.max(2, atoms - 1), Math.min(11, atoms + 1))
                        .startsWith(1)
                        .endsWith(atoms * atoms)
                        .isSorted()
                        .doesNotHaveDuplicates();
            }
        }
    }

    @Test
    void changesAReversedPathInTheSamePlaces() {
        Respacing forwards = new Respacing(new SplittableRandom(1), false, 2, 20);
        Respacing backwards = new Respacing(new SplittableRandom(1), true, 2, 20);
        for (int move = 0; move < 50; move++) {
            assertThat(reversed(backwards.of(reversed(line(9))))).isDeepEqualTo(forwards.of(line(9)));
        }
    }

    private static double[][] line(int atoms) {
        return IntStream.rangeClosed(1, atoms)
                .mapToObj(i -> new double[] {i * i})
                .toArray(double[][]::new);
    }

    private static double[][] reversed(double[][] path) {
        return Polyline.through(path).reversed().vertices();
    }
}
