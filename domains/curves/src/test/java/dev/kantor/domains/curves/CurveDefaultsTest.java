package dev.kantor.domains.curves;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Polyline;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.transport.exact.ExactBackend;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Each expected length is that of the clean curve, less a little for the ends. A zigzag would be far longer. */
class CurveDefaultsTest {
    private static final Run RUN =
            Run.builder().threads(1).backend(new ExactBackend()).build();

    @Test
    void findsTheLengthOfAHelix() {
        Measure rows = around(t -> new double[] {Math.cos(12 * t), Math.sin(12 * t), 2 * t}, t -> 0.1, 500);
        assertThat(chosenLength(rows) / Math.hypot(12, 2)).isBetween(0.95, 1.03);
    }

    @Test
    void findsABendThatIsFaintAmongManyNoisyColumns() {
        Measure rows = around(t -> Arrays.copyOf(arc(5 * t), 40), t -> 0.1, 200);
        // So many columns afford few atoms, and each end loses half a cell. A chord would have 0.4.
        assertThat(chosenLength(rows) / 5).isBetween(0.8, 1.15);
    }

    @Test
    void doesNotZigzagAcrossARibbon() {
        SplittableRandom across = new SplittableRandom(2);
        Measure rows = around(t -> new double[] {4 * t, across.nextDouble(0.8), 0}, t -> 0.02, 800);
        assertThat(chosenLength(rows) / 4).isBetween(0.8, 1.05);
    }

    @Test
    void doesNotZigzagWhereTheNoiseWidens() {
        Measure rows = around(t -> new double[] {4 * t, 0}, t -> Math.abs(t - 0.5) < 0.15 ? 0.25 : 0.02, 800);
        assertThat(chosenLength(rows) / 4).isBetween(0.8, 1.05);
    }

    @Test
    void goesRoundALoopOnce() {
        for (int seed = 0; seed < 3; seed++) {
            Measure rows = around(t -> arc(2 * Math.PI * t), t -> 0.15, 3000, seed);
            assertThat(chosenLength(rows) / (2 * Math.PI)).isBetween(0.85, 1.0);
        }
    }

    @Test
    void spansARoundCloudWithoutFillingIt() {
        assertThat(chosenLength(around(t -> new double[2], t -> 1, 400))).isBetween(1.5, 5.0);
    }

    @Test
    void followsRowsWithoutNoise() {
        assertThat(chosenLength(around(t -> arc(4 * t), t -> 0, 100))).isCloseTo(4, within(0.1));
    }

    // Projection on the true curve would leave the noise along it, 0.1.
    @Test
    void denoisesFewRowsNearlyAsWellAsTheTrueCurve() {
        DoubleFunction<double[]> parabola = t -> new double[] {2 * t - 1, Math.pow(2 * t - 1, 2)};
        double squares = 0;
        for (int seed = 0; seed < 20; seed++) {
            Measure rows = around(parabola, t -> 0.1, 300, seed);
            Measure clean = around(parabola, t -> 0, 300, seed).mapped(rows.mean(), 1 / Math.sqrt(rows.variance()));
            Polyline curve = Polyline.through(
                    forLength(rows, Arguments.NONE).starts().get(0).points());
            double[] positions = curve.locate(Fixtures.standard(rows), RUN);
            double[][] truth = clean.points();
            for (int j = 0; j < truth.length; j++) {
                double[] denoised = curve.at(Math.max(0, Math.min(curve.length(), positions[j])));
                squares += Vectors.squaredDistance(denoised, truth[j]) * rows.variance();
            }
        }
        assertThat(Math.sqrt(squares / (20 * 300))).isLessThan(1.02 * 0.1);
    }

    @Test
    void visitsAFarOutlierAndStillFollowsTheRest() {
        double[][] points = around(t -> arc(3 * t), t -> 0.03, 200).points();
        points[50] = new double[] {1e5, 0};
        Measure rows = Measure.of(points);
        double unit = Math.sqrt(rows.variance());
        double[][] atoms = forLength(rows, Arguments.NONE).starts().get(0).points();
        double[][] near = Arrays.stream(atoms).filter(atom -> atom[0] < 0).toArray(double[][]::new);
        assertThat(near).hasNumberOfRows(atoms.length - 1);
        assertThat(Vectors.pathLength(near) * unit).isCloseTo(3, within(0.3));
    }

    @Test
    void keepsWhatTheUserGaveAndChoosesTheSameAtomsAtAnyBound() {
        Measure rows = Fixtures.arc(100, 2, 1);
        LengthShape bounded = forLength(rows, Arguments.NONE.with("bound", 0.7));
        assertThat(bounded.bound()).isEqualTo(0.7);
        assertThat(bounded.atoms()).isEqualTo(forLength(rows, Arguments.NONE).atoms());
        assertThat(forLength(rows, Arguments.NONE.with("atoms", 37)).atoms()).isEqualTo(37);
    }

    @Test
    void takesTheGuidesWayThroughACrossing() {
        DoubleFunction<double[]> loop =
                t -> new double[] {Math.pow(3 * t - 1.5, 2), Math.pow(3 * t - 1.5, 3) - 3 * t + 1.5};
        Measure rows = around(loop, t -> 0.03, 300);
        double scale = 1 / Math.sqrt(rows.variance());
        Measure course = Measure.of(IntStream.rangeClosed(0, 12)
                        .mapToObj(i -> loop.apply(i / 12.0))
                        .toArray(double[][]::new))
                .mapped(rows.mean(), scale);
        Task task = task(rows, Arguments.NONE).withGuide(Guide.NONE.withCourse(course));
        Polyline found = Polyline.through(
                CurveDefaults.forLength(task, RUN).starts().get(0).points());
        Polyline truth = Polyline.through(course.points());
        for (double share = 0; share <= 1; share += 0.125) {
            assertThat(Vectors.distance(found.at(share * found.length()), truth.at(share * truth.length())))
                    .isLessThan(0.3);
        }
    }

    // An evenly filled segment is √12 deviations long, and m even turns through an angle cost m sin²(angle / 2m).
    @Test
    void findsTheRatioOfALineAndTheCurvatureOfAnArc() {
        Measure line = around(t -> new double[] {t, t}, t -> 0.02, 200);
        assertThat(CurveDefaults.forRatio(task(line, Arguments.NONE), RUN).bound())
                .isCloseTo(Math.sqrt(12), within(0.2));
        Task arc = task(around(t -> arc(3 * t), t -> 0.02, 200), Arguments.NONE.with("atoms", 20));
        assertThat(CurveDefaults.forCurvature(arc, RUN).bound())
                .isCloseTo(18 * Math.pow(Math.sin(3.0 / 40), 2), within(0.04));
    }

    private static double[] arc(double angle) {
        return new double[] {Math.cos(angle), Math.sin(angle)};
    }

    private static Measure around(DoubleFunction<double[]> curve, DoubleUnaryOperator noise, int count) {
        return around(curve, noise, count, 1);
    }

    private static Measure around(DoubleFunction<double[]> curve, DoubleUnaryOperator noise, int count, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[][] points = new double[count][];
        for (int j = 0; j < count; j++) {
            double t = (j + 0.5) / count;
            points[j] = Arrays.stream(curve.apply(t))
                    .map(x -> random.nextGaussian(x, noise.applyAsDouble(t)))
                    .toArray();
        }
        return Measure.of(points);
    }

    private static Task task(Measure rows, Arguments arguments) {
        return Task.of(Fixtures.standard(rows), new ReferenceRelation(), arguments);
    }

    private static LengthShape forLength(Measure rows, Arguments arguments) {
        return CurveDefaults.forLength(task(rows, arguments), RUN);
    }

    private static double chosenLength(Measure rows) {
        return forLength(rows, Arguments.NONE).bound() * Math.sqrt(rows.variance());
    }
}
