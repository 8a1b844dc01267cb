package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.UncertifiedException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StreamedFitTest {
    private static final int SAMPLE = 1000;
    private static final double[][] ARC = Fits.arc(4000, 0.1, 1);

    private static Model streamed(ArrayStream rows, String pairs) {
        try (Job job = Fits.KANTOR.begin()) {
            return job.fitStreamed(rows, Fits.request(pairs).withoutHints()).model();
        }
    }

    private static Model streamed(Dataset data, String pairs) {
        return streamed(new ArrayStream(reading -> data, SAMPLE), pairs);
    }

    private static List<Denoised> denoised(Model model, double[][] rows) {
        return Arrays.stream(rows).map(Denoiser.of(model)::denoise).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "atoms=8 bound=2.6",
                "atoms=8 bound=2.6 relation=convex",
                "atoms=8 bound=2.6 relation=intermediate radius=0.5",
                "atoms=8 bound=3 pin-start=-1,0.5",
                "domain=length-ratio atoms=6 bound=3",
                "domain=closed-curve atoms=8 bound=5",
                "domain=closed-curve atoms=6 bound=5 relation=convex",
                "domain=tree atoms=8 bound=2.6",
                "domain=tree atoms=6 bound=2.6 relation=convex",
                "domain=clusters atoms=4 scale=standard",
                "domain=clusters atoms=3 masses=equal relation=convex",
                "domain=clusters atoms=3 min-size=1300",
                "domain=subspace rank=1"
            })
    void theRowsDominateTheAnswerWhichExplainsAsMuchAsTheFitInMemory(String pairs) {
        ArrayStream rows = new ArrayStream(reading -> Dataset.of(ARC), SAMPLE);

        Model model = streamed(rows, pairs);

        Model held = Fits.fit(ARC, pairs).model();
        assertThat(rows.readings()).isEqualTo(3);
        assertThat(Fits.check(model, ARC, model.relation()).holds()).isTrue();
        assertThat(model.explained()).isCloseTo(held.explained(), within(0.005));
        assertThat(model.certificate().dataVariance())
                .isCloseTo(held.certificate().dataVariance(), within(1e-12));
        assertThat(model.mean()).containsExactly(held.mean(), within(1e-12));
        assertThat(model.divisors()).containsExactly(held.divisors(), within(1e-12));
        assertThat(model.parameters()).isEqualTo(held.parameters());
        assertThat(model.provenance()).isEqualTo(held.provenance());
        assertThat(model.notes().get(0)).startsWith("The 4,000 rows were streamed");
    }

    /** A line under a bent arc must mix rows from far apart, and loses whatever variance the cells hide. */
    @Test
    void finerCellsRecoverWhatConvexOrderLosesToCoarseOnes() {
        String pairs = "domain=subspace rank=1 atoms=4 relation=convex";

        Model coarse = streamed(Dataset.of(ARC), pairs);
        Model fine = streamed(new ArrayStream(reading -> Dataset.of(ARC), ARC.length - 1), pairs);

        double held = Fits.explained(ARC, pairs);
        assertThat(held - fine.explained()).isLessThan((held - coarse.explained()) / 2);
        assertThat(Fits.check(fine, ARC, "convex").holds()).isTrue();
    }

    @Test
    void explainedAndCostAreThoseOfTheWeightedRowsFarFromZero() {
        double[][] far = Fits.mapped(ARC, row -> new double[] {row[0] + 1e8, row[1] - 1e8});
        Dataset data = Dataset.of(
                far, IntStream.range(0, far.length).mapToDouble(j -> j % 5).toArray());

        Model model = streamed(data, "domain=clusters atoms=3");

        double variance = data.rows().variance();
        assertThat(model.explained()).isCloseTo(Fits.atoms(model).variance() / variance, within(1e-7));
        // Each atom is the mean of its rows, so the variances between and within add up.
        assertThat(model.certificate().meanSquaredDistance())
                .isCloseTo(variance * (1 - model.explained()), within(1e-7));
        assertThat(model.provenance().rows()).isEqualTo(far.length);
    }

    @Test
    void aSubspaceIsThatOfAllTheRowsEvenWhereColumnsRepeat() {
        double[][] wide = Fits.mapped(ARC, row -> new double[] {row[0], 7, row[1], row[0] - 2 * row[1]});

        for (String pairs : List.of("domain=subspace rank=1", "domain=subspace rank=3", "domain=subspace")) {
            Model model = streamed(Dataset.of(wide), pairs);

            Model held = Fits.fit(wide, pairs).model();
            assertThat(model.explained()).isCloseTo(held.explained(), within(1e-12));
            assertThat(model.factors().orElseThrow().vectors()[0])
                    .containsExactly(held.factors().orElseThrow().vectors()[0], within(1e-9));
        }
    }

    @Test
    void autoSetsClutterAsideAndCountsAllOfIt() {
        Random random = new Random(2);
        double[][] rows = IntStream.range(0, ARC.length)
                .mapToObj(j -> j % 10 == 0
                        ? new double[] {12 * random.nextDouble() - 6, 12 * random.nextDouble() - 6}
                        : ARC[j])
                .toArray(double[][]::new);

        Model model = streamed(Dataset.of(rows), "auto=true");

        long marked = denoised(model, rows).stream().filter(Denoised::isOutlier).count();
        assertThat(model.choices()).extracting(Choice::option).contains("domain", "outliers");
        assertThat(model.chosen()).contains("atoms", "bound");
        assertThat(marked).isBetween(350L, 450L);
        assertThat(model.outliers().orElseThrow().rows()).isEqualTo(marked);
        assertThat(model.provenance().rows()).isEqualTo(rows.length - marked);
        assertThat(Fits.check(model, rows, "kantorovich").holds()).isTrue();
    }

    @Test
    void branchesHaveTheSharesOfAllTheRows() {
        Random random = new Random(3);
        double[][] fork = IntStream.range(0, 3000)
                .mapToObj(j -> {
                    double angle = 2 * Math.PI * (j % 3) / 3;
                    double reach = random.nextDouble();
                    return new double[] {
                        reach * Math.cos(angle) + 0.03 * random.nextGaussian(),
                        reach * Math.sin(angle) + 0.03 * random.nextGaussian()
                    };
                })
                .toArray(double[][]::new);

        Model model = streamed(Dataset.of(fork), "domain=tree");

        double[] counted = new double[model.branchShares().length];
        denoised(model, fork).forEach(row -> counted[row.branch().orElseThrow()] += 1.0 / fork.length);
        assertThat(model.branchShares()).hasSizeGreaterThan(2).containsExactly(counted, within(1e-9));
    }

    @Test
    void degreesAreFittedOnTheSphereInTheOrderGiven() {
        double[][] track = Fits.mapped(ARC, row -> new double[] {179 + row[0] - (row[0] > 1 ? 360 : 0), 60 + row[1]});
        Dataset data = Dataset.of(Measure.of(track), List.of("lon", "lat"))
                .withOrder(Arrays.stream(ARC).mapToDouble(row -> -row[0]).toArray());

        Model model = streamed(data, "lonlat=lon,lat extend=true atoms=8 bound=250000");

        Model held = Fits.KANTOR
                .fit(data, Fits.request("lonlat=lon,lat atoms=8 bound=250000"))
                .model();
        assertThat(model.explained()).isCloseTo(held.explained(), within(0.005));
        assertThat(model.certificate().dataVariance())
                .isCloseTo(held.certificate().dataVariance(), withinPercentage(0.01));
        assertThat(model.tableAtoms()[0][0]).isLessThan(-179);
        assertThat(model.isExtended()).isTrue();
    }

    @Test
    void theLastPassRejectsRowsThatDoNotDominateTheAnswer() {
        Dataset other = Dataset.of(Fits.arc(ARC.length, 0.1, 9));
        double[][] shrunk = Fits.mapped(ARC, row -> new double[] {0.999 * row[0], 0.999 * row[1]});
        Dataset fewer = Dataset.of(Arrays.copyOf(ARC, ARC.length - 1));

        assertThatThrownBy(() -> changedAtLast(other, "domain=clusters atoms=3"))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining("misses the marginals");
        assertThatThrownBy(() -> changedAtLast(Dataset.of(shrunk), "domain=subspace rank=1"))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContaining("kantorovich relation is not shown to hold");
        assertThatThrownBy(() -> changedAtLast(fewer, "domain=subspace rank=1"))
                .hasMessageContaining("4,000 rows at the first reading, and 3,999 rows at the last");
    }

    private static Model changedAtLast(Dataset last, String pairs) {
        return streamed(new ArrayStream(reading -> reading < 2 ? Dataset.of(ARC) : last, SAMPLE), pairs);
    }

    @Test
    void rowsThatTheSampleHoldsAreFittedAsTheyAreInOnePass() {
        double[][] few = Arrays.copyOf(ARC, SAMPLE);
        ArrayStream rows = new ArrayStream(reading -> Dataset.of(few), SAMPLE);

        Model model = streamed(rows, "domain=clusters atoms=3");

        assertThat(rows.readings()).isEqualTo(1);
        assertThat(Fits.gap(
                        model.atoms(),
                        Fits.fit(few, "domain=clusters atoms=3").model().atoms()))
                .isLessThan(1e-12);
    }

    @Test
    void aGaussianIsRefusedByName() {
        assertThatThrownBy(() -> streamed(Dataset.of(ARC), "domain=gaussian rank=1 cells=16"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("--domain gaussian cannot be fitted to rows that are streamed");
    }
}
