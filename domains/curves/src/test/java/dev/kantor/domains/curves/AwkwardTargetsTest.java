package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import dev.kantor.testkit.Fixtures;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class AwkwardTargetsTest {
    /** Targets repeat and double back, weights vanish, and the current atoms may all coincide. */
    @Property(tries = 60, seed = "2")
    void everyProjectionIsAMemberNoFartherThanTheMean(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        int atoms = random.nextInt(2, 25);
        int columns = random.nextInt(1, 5);
        double[][] wave = Curves.wave(atoms, columns, Math.pow(10, -random.nextInt(5)), seed);
        double[][] targets = new double[atoms][];
        Arrays.setAll(targets, i -> wave[random.nextInt(3) == 0 ? random.nextInt(i + 1) : i]);
        double[] weights = new double[atoms];
        Arrays.setAll(weights, i -> random.nextInt(4) == 0 ? 0 : Math.pow(10, -random.nextDouble(12)));
        weights[random.nextInt(atoms)] = 1;
        double[][] current = random.nextBoolean() ? targets : new double[atoms][columns];
        double spread =
                Measure.of(targets, weights).variance() * Arrays.stream(weights).sum();

        for (Shape shape : shapes(atoms, columns, Math.pow(random.nextInt(20) / 10.0, 3))) {
            double[][] result = shape.project(targets, weights, current);

            assertThat(shape.membership(Estimate.of(Measure.of(result))))
                    .as("%s", shape.arguments())
                    .allMatch(Constraint::holds);
            double cost = 0;
            for (int i = 0; i < atoms; i++) {
                cost += weights[i] * Vectors.squaredDistance(result[i], targets[i]);
            }
            assertThat(cost).as("%s", shape.arguments()).isLessThan(spread + 1e-5);
        }
    }

    @Example
    void aRatioSurvivesTheRoundingOfACurveThatIsNextToAPoint() {
        everyProjectionIsAMemberNoFartherThanTheMean(2918);
    }

    private static List<Shape> shapes(int atoms, int columns, double room) {
        return List.of(
                new LengthShape(atoms, room, List.of()),
                new RatioShape(atoms, RatioShape.leastRatio(atoms) + room, List.of()),
                CurvatureShape.bounded(atoms, room, List.of(), Fixtures.run()),
                CurvatureShape.penalised(atoms, room, List.of(), Fixtures.run()),
                new MonotoneShape(atoms, MonotoneSigns.allUp(columns), List.of()));
    }
}
