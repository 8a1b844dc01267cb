package dev.kantor.plugins.closedcurve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.testkit.DomainContract;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inherits the tests of everything that solvers rely on, and adds what is special to loops. */
class ClosedCurveTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new ClosedCurve();
    }

    @Override
    protected List<Arguments> arguments() {
        return List.of(Arguments.NONE.with("atoms", 9), Arguments.NONE.with("bound", 0.0));
    }

    @Test
    void countsTheSideThatClosesTheLoop() {
        Estimate triangle = Estimate.of(Measure.of(new double[][] {{0, 0}, {3, 0}, {3, 4}}));

        assertThat(loop(12).contains(triangle)).isTrue();
        assertThat(loop(11.99).contains(triangle)).isFalse();
    }

    @Test
    void pullsARectangleInEquallyOnEverySide() {
        double[][] targets = {{3, 2}, {-3, 2}, {-3, -2}, {3, -2}};

        double[][] atoms = loop(12).project(targets, new double[] {1, 1, 1, 1}, targets);

        assertThat(atoms[0]).containsExactly(new double[] {2, 1}, within(1e-5));
        assertThat(atoms[2]).containsExactly(new double[] {-2, -1}, within(1e-5));
    }

    /** On a convex set, the projection has an obtuse angle between its target and every other member. */
    @Property(tries = 120, seed = "3")
    void noOtherLoopLeadsNearerToTheTargets(
            @ForAll @IntRange(min = 2, max = 30) int atoms,
            @ForAll @IntRange(min = 1, max = 99) int percent,
            @ForAll long seed) {
        double[][] targets = ring(atoms, 0.2, seed);
        double[] weights = new SplittableRandom(seed)
                .doubles(atoms)
                .map(u -> Math.pow(u, 8))
                .toArray();
        weights[0] = 0;
        weights[1] = 1;
        Shape loop = loop(Polygons.perimeter(targets) * percent / 100);

        double[][] nearest = loop.project(targets, weights, targets);
        double[][] downhill = Polygons.shrunk(nearest, weights, 1);
        for (int i = 0; i < atoms; i++) {
            Polygons.add(downhill[i], 10 * weights[i], targets[i]);
            Polygons.add(downhill[i], -10 * weights[i], nearest[i]);
        }
        double[][] other = loop.project(downhill, Measure.of(downhill).masses(), downhill);

        double slope = 0;
        for (int i = 0; i < atoms; i++) {
            for (int k = 0; k < 2; k++) {
                slope += weights[i] * (targets[i][k] - nearest[i][k]) * (other[i][k] - nearest[i][k]);
            }
        }
        assertThat(slope).isLessThan(1e-3);
    }

    @ParameterizedTest
    @CsvSource({"200, 0.1", "3000, 0.03", "3000, 0.2"})
    void choosesAboutTheLengthOfANoisyCircle(int rows, double noise) {
        Measure data = Measure.of(ring(rows, noise, 1));

        Shape shape = domain().shape(Task.of(Fixtures.standard(data), relation(), Arguments.NONE), run());

        assertThat(shape.arguments().number("bound").orElseThrow() * Math.sqrt(data.variance()))
                .isCloseTo(2 * Math.PI, within(0.3));
    }

    private static Shape loop(double bound) {
        return new Loop(30, bound);
    }

    private static double[][] ring(int points, double noise, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] ring = new double[points][2];
        for (int i = 0; i < points; i++) {
            double turns = 2.0 * i / points;
            Arrays.setAll(ring[i], k -> Math.cos(Math.PI * (turns - k / 2.0)) + noise * random.nextGaussian());
        }
        return ring;
    }
}
