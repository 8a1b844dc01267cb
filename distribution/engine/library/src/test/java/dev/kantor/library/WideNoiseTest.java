package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.fit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The defaults where the noise is a large share of the variance, as among cells or species counts. */
class WideNoiseTest {
    private static final String UNCERTAIN = "the branches are uncertain";

    /** A trunk that forks. Rows are in the order of their depth, and take either arm by chance. */
    private static NoisyCurve fork() {
        Random arms = new Random(1);
        return new NoisyCurve(
                t -> {
                    double beyond = Math.max(0, t - 0.4);
                    double[] point = new double[8];
                    point[0] = 4 * Math.min(t, 0.4) + 1.5 * beyond;
                    point[1] = (arms.nextBoolean() ? 3 : -3) * beyond;
                    return point;
                },
                300,
                deviations(8, 0.3));
    }

    private static double[] deviations(int columns, double deviation) {
        double[] deviations = new double[columns];
        Arrays.fill(deviations, deviation);
        return deviations;
    }

    private static String notes(Fit fit) {
        return String.join(" ", fit.model().notes());
    }

    @Test
    void aTreeThatIsAskedForBranchesAndSaysHowSurely() {
        NoisyCurve fork = fork();
        Fit tree = fit(fork.rows, "domain=tree start-near=0,0,0,0,0,0,0,0");

        assertThat(tree.model().branchShares()).hasSize(3);
        assertThat(fork.order(tree)).isGreaterThan(0.9);
        assertThat(notes(tree)).contains(UNCERTAIN);
    }

    @Test
    void aPlainForkRaisesNoDoubt() {
        NoisyCurve star = new NoisyCurve(
                t -> new double[] {3 * t % 1 * Math.cos(2 * (int) (3 * t)), 3 * t % 1 * Math.sin(2 * (int) (3 * t))},
                600,
                deviations(2, 0.04));

        assertThat(notes(fit(star.rows, "domain=tree"))).isEmpty();
    }

    @Test
    void aStartInsideTheBestCurveMakesATree() {
        NoisyCurve arch = new NoisyCurve(
                t -> new double[] {Math.cos(4.5 * t), Math.sin(4.5 * t), 0, 0, 0, 0}, 300, deviations(6, 0.3));
        FitRequest auto = FitRequest.defaults().auto();

        Fit fromTheMiddle = KANTOR.fit(arch.rows, auto.with("start-near", "-0.63,0.78,0,0,0,0"));
        Fit fromAnEnd = KANTOR.fit(arch.rows, auto.with("start-near", "1,0,0,0,0,0"));

        assertThat(fromTheMiddle.model().domain()).isEqualTo("tree");
        assertThat(fromAnEnd.model().domain()).isEqualTo("bounded-length");
        assertThat(arch.order(fromAnEnd)).isGreaterThan(0.95);
    }

    @Test
    void theSeedHasNoPartInTheFitOfASmallTable() {
        double[][] rows = new NoisyCurve(
                        t -> Arrays.copyOf(new double[] {Math.cos(5 * t), Math.sin(5 * t)}, 100),
                        520,
                        deviations(100, 0.3))
                .rows;

        for (String domain : new String[] {"bounded-length", "tree"}) {
            assertThat(fit(rows, "seed=1 domain=" + domain).model().atoms())
                    .isDeepEqualTo(fit(rows, "seed=2 domain=" + domain).model().atoms());
        }
    }

    @Test
    void aCurveDoesNotTourTheBackground() {
        NoisyCurve line = new NoisyCurve(t -> new double[] {4 * t, 0}, 600, 0.08, 0.08);
        Random random = new Random(3);
        double[][] aside = Stream.generate(() -> new double[] {1.5 * random.nextDouble(), 0.4 + random.nextDouble()})
                .limit(80)
                .toArray(double[][]::new);

        double[][] atoms = fit(line.with(aside), "").model().atoms();

        assertThat(Arrays.stream(atoms).mapToDouble(atom -> atom[1]).max().orElseThrow())
                .isLessThan(0.55);
    }
}
