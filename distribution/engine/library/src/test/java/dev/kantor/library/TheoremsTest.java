package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The paper's theorems, as far as a computation can show them. */
class TheoremsTest {
    private static final double[][] ROWS = Fits.arc(150, 0.1, 2);

    @ParameterizedTest
    @ValueSource(strings = {"domain=bounded-length bound=2", "domain=monotone", "domain=length-ratio bound=3"})
    void theRecentredCouplingIsAMartingaleThatComesNoFarther(String domain) {
        Fit fit = Fits.fit(ROWS, domain + " atoms=6 relation=none");
        Measure centres = cellMeans(fit);

        try (Job job = Fits.KANTOR.begin()) {
            assertThat(job.check(centres, Measure.of(ROWS), Fits.request("relation=convex"))
                            .holds())
                    .isTrue();
        }
        assertThat(Fits.squaredDistance(centres, Measure.of(ROWS)))
                .isLessThanOrEqualTo(fit.model().certificate().meanSquaredDistance() + 1e-12);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "domain=bounded-length bound=2",
                "domain=monotone",
                "domain=bounded-curvature bound=0.05",
                "domain=subspace rank=1"
            })
    void aConvexFitCarriesAMartingaleCouplingAndIsKantorovichDominated(String domain) {
        Fit fit = Fits.fit(ROWS, domain + " atoms=6 relation=convex");
        Measure atoms = Fits.atoms(fit.model());
        double[][] heavy = IntStream.range(0, atoms.size())
                .filter(i -> atoms.mass(i) > 0)
                .mapToObj(atoms::point)
                .toArray(double[][]::new);

        assertThat(Fits.gap(cellMeans(fit).points(), heavy)).isLessThan(1e-7);
        assertThat(Fits.squaredDistance(atoms, Measure.of(ROWS)))
                .isLessThanOrEqualTo(Measure.of(ROWS).variance() - atoms.variance() + 1e-9);
        assertThat(Fits.check(fit.model(), ROWS, "kantorovich").holds()).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "domain=monotone atoms=8",
                "domain=length-ratio atoms=8 bound=3",
                "domain=bounded-curvature atoms=8 bound=0.05",
                "domain=subspace rank=1"
            })
    void onConesKantorovichAndNoneAgree(String domain) {
        Fit nearest = Fits.fit(ROWS, domain + " relation=none");
        Fit dominated = Fits.fit(ROWS, domain + " relation=kantorovich");

        assertThat(dominated.model().explained()).isCloseTo(nearest.model().explained(), within(1e-5));
        assertThat(Fits.gap(Fits.denoised(dominated, ROWS.length), Fits.denoised(nearest, ROWS.length)))
                .isLessThan(1e-3);
    }

    @Test
    void offConesKantorovichExplainsMoreThanNone() {
        String shortCurve = "atoms=8 bound=2 relation=";

        assertThat(Fits.explained(ROWS, shortCurve + "kantorovich"))
                .isGreaterThan(Fits.explained(ROWS, shortCurve + "none") + 0.05);
    }

    @ParameterizedTest
    @ValueSource(strings = {"free", "equal", "4,3,2,1"})
    void onClustersAllThreeRelationsAgree(String masses) {
        String clusters = "domain=clusters atoms=4 masses=" + masses + " relation=";
        double[][] nearest = Fits.fit(ROWS, clusters + "none").model().atoms();

        assertThat(Fits.gap(Fits.fit(ROWS, clusters + "kantorovich").model().atoms(), nearest))
                .isLessThan(1e-9);
        assertThat(Fits.gap(Fits.fit(ROWS, clusters + "convex").model().atoms(), nearest))
                .isLessThan(1e-9);
    }

    @Test
    void aSubspaceIsTheFirstPrincipalComponent() {
        Measure rows = Measure.of(ROWS);
        double[] mean = rows.mean();
        double[] variances = rows.momentsAbout(mean);
        double covariance = Arrays.stream(ROWS)
                .mapToDouble(row -> (row[0] - mean[0]) * (row[1] - mean[1]))
                .average()
                .orElseThrow();
        double largest = rows.variance() / 2 + Math.hypot((variances[0] - variances[1]) / 2, covariance);

        assertThat(Fits.explained(ROWS, "domain=subspace rank=1")).isCloseTo(largest / rows.variance(), within(1e-12));
    }

    @Test
    void curvatureZeroIsALineThatNearsTheFirstPrincipalComponent() {
        Model line = Fits.fit(ROWS, "domain=bounded-curvature atoms=75 bound=0").model();
        double[][] atoms = line.atoms();
        double[] first = atoms[0];
        double[] last = atoms[atoms.length - 1];
        double principal = Fits.explained(ROWS, "domain=subspace rank=1");

        for (double[] atom : atoms) {
            assertThat((atom[0] - first[0]) * (last[1] - first[1]))
                    .isCloseTo((atom[1] - first[1]) * (last[0] - first[0]), within(1e-6));
        }
        assertThat(line.explained()).isBetween(principal - 1e-3, principal + 1e-12);
    }

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "convex"})
    void theDistanceToTheTruthObeysThePapersBoundAsTheNoiseShrinks(String relation) {
        double[][] clean = IntStream.range(0, 6)
                .mapToObj(i -> new double[] {i * 0.4, i * i * 0.1})
                .toArray(double[][]::new);
        Measure truth = Measure.of(clean);
        double before = Double.POSITIVE_INFINITY;
        for (double noise : new double[] {0.4, 0.1, 0.025}) {
            double[][] rows = inOppositePairs(clean, noise);
            Measure data = Measure.of(rows);
            Measure answer = Fits.atoms(Fits.fit(rows, "domain=monotone atoms=6 relation=" + relation)
                    .model());
            double distance = Math.sqrt(Fits.squaredDistance(answer, truth));

            assertThat(distance)
                    .isLessThanOrEqualTo(Math.sqrt(data.variance() - truth.variance())
                            + Math.sqrt(Fits.squaredDistance(truth, data)));
            assertThat(distance).isLessThanOrEqualTo(before + 1e-6);
            before = distance;
        }
        assertThat(before).isLessThan(0.01);
    }

    /** Noise of mean exactly zero about each point, so that the rows dominate the points. */
    private static double[][] inOppositePairs(double[][] points, double noise) {
        Random random = new Random(5);
        List<double[]> rows = new ArrayList<>();
        for (int pair = 0; pair < 10 * points.length; pair++) {
            double[] point = points[pair % points.length];
            double[] step = {noise * random.nextGaussian(), noise * random.nextGaussian()};
            rows.add(new double[] {point[0] + step[0], point[1] + step[1]});
            rows.add(new double[] {point[0] - step[0], point[1] - step[1]});
        }
        return rows.toArray(double[][]::new);
    }

    /** The mean of the rows that each atom is coupled with, for the atoms that have mass. */
    private static Measure cellMeans(Fit fit) {
        double[][] sums = new double[fit.coupling().atoms()][3];
        fit.coupling().forEach((atom, row, mass) -> {
            sums[atom][0] += mass * ROWS[row][0];
            sums[atom][1] += mass * ROWS[row][1];
            sums[atom][2] += mass;
        });
        Measure.Builder means = Measure.builder(2);
        Arrays.stream(sums)
                .filter(sum -> sum[2] > 0)
                .forEach(sum -> means.add(new double[] {sum[0] / sum[2], sum[1] / sum[2]}, sum[2]));
        return means.build();
    }
}
