package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.DomainContract;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MonotoneTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new Monotone();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE, directed("up,down"));
    }

    @Test
    void projectsEachColumnAsTheMinMaxFormulaDoes() {
        double[][] targets = Curves.wave(9, 2, 0.5, 3);
        double[] weights = new SplittableRandom(4).doubles(9).toArray();
        double[][] atoms = Curves.shape(domain(), directed("up,down")).project(targets, weights, targets);
        for (int i = 0; i < atoms.length; i++) {
            double[] expected = {minMax(targets, weights, i, 0, 1), -minMax(targets, weights, i, 1, -1)};
            assertThat(atoms[i]).containsExactly(expected, within(1e-12));
        }
    }

    @Test
    void excludesAStepAgainstADirection() {
        Shape shape = Curves.shape(domain(), directed("up,down"));
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {1, -1}})).isTrue();
        assertThat(Curves.contains(shape, new double[][] {{0, 0}, {1, 1e-6}})).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"+-", "+,-", "Increasing, decreasing", "1,-1"})
    void readsEachSpellingOfTheDirections(String text) {
        assertThat(Curves.shape(domain(), directed(text)).arguments().text("directions"))
                .contains("up,down");
    }

    @ParameterizedTest
    @CsvSource({"up, has 2 fitted columns", "'up,sideways', \"sideways\" is not a direction"})
    void refusesDirectionsThatDoNotFit(String text, String message) {
        assertThatThrownBy(() -> Curves.shape(domain(), directed(text)))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    private static Arguments directed(String directions) {
        return Arguments.NONE.with("atoms", 9).with("directions", directions);
    }

    private static double minMax(double[][] targets, double[] weights, int atom, int column, int sign) {
        double greatest = Double.NEGATIVE_INFINITY;
        for (int from = 0; from <= atom; from++) {
            double least = Double.POSITIVE_INFINITY;
            for (int to = atom + 1; to <= targets.length; to++) {
                double[] mean =
                        Vectors.mean(Arrays.copyOfRange(targets, from, to), Arrays.copyOfRange(weights, from, to));
                least = Math.min(least, sign * mean[column]);
            }
            greatest = Math.max(greatest, least);
        }
        return greatest;
    }
}
