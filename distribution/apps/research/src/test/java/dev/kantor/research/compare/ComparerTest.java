package dev.kantor.research.compare;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class ComparerTest {
    private static final Kantor KANTOR = Kantor.onClassPath();
    private static final CurveSample STEP = CurveSample.of(KnownCurve.STEP, 80, 0.15, 3);

    private static Comparison compare(CurveSample sample, int resamples, Map<String, String> lists) {
        try (Job job = KANTOR.begin()) {
            return new Comparer(job, sample.data())
                    .againstClean(sample.clean())
                    .resampling(resamples)
                    .compare(new TreeMap<>(lists));
        }
    }

    private static double[] explained(Comparison comparison, String relation) {
        return comparison.cells().stream()
                .filter(cell -> cell.setting().relation().equals(relation))
                .sorted(Comparator.comparingDouble(
                        cell -> cell.setting().bound().orElseThrow()))
                .mapToDouble(cell -> cell.model().orElseThrow().explained())
                .toArray();
    }

    @Test
    void aLooserRelationOrBoundNeverExplainsLessInAnyDomainWithABound() {
        List<Catalog.Entry> domains = KANTOR.catalog().declaring("bound");
        assertThat(domains).hasSizeGreaterThanOrEqualTo(4);
        for (Catalog.Entry domain : domains) {
            // Close bounds, out of order: independent fits would differ more by luck than by the bound.
            String bounds = domain.id().contains("curvature") ? "0.21,0.2,0.05,0.201" : "3.01,3,2.2,3.001";
            Comparison comparison = compare(
                    STEP,
                    0,
                    Map.of("domain", domain.id(), "atoms", "7", "bound", bounds, "relation", "kantorovich,convex"));
            double[] weak = explained(comparison, "kantorovich");
            double[] strict = explained(comparison, "convex");

            for (int i = 0; i < weak.length; i++) {
                assertThat(weak[i])
                        .as(domain.id())
                        .isGreaterThanOrEqualTo(Math.max(strict[i], weak[Math.max(0, i - 1)]) - 1e-12);
                assertThat(strict[i]).as(domain.id()).isGreaterThanOrEqualTo(strict[Math.max(0, i - 1)] - 1e-12);
            }
        }
    }

    @Test
    void anUnrestrictedFitIsShownByItsDistanceAndSavedByItsVariance() throws IOException {
        // The corners of a 4 by 2 rectangle have variance 5. Two atoms 1 apart have variance 1/4, and their mean
        // squared distance to the corners is 1.5² + 1 = 3.25, which leaves 1 - 3.25 / 5 = 35%.
        Measure corners = Measure.of(new double[][] {{-2, -1}, {-2, 1}, {2, -1}, {2, 1}});
        ComparisonTable table;
        try (Job job = KANTOR.begin()) {
            table = new ComparisonTable(new Comparer(job, Dataset.of(corners))
                    .compare(new TreeMap<>(Map.of("relation", "kantorovich,none", "atoms", "2", "bound", "1"))));
        }
        ByteArrayOutputStream csv = new ByteArrayOutputStream();
        table.writeCsv(csv);
        List<List<String>> saved = csv.toString(UTF_8)
                .lines()
                .map(line -> List.of(line.split(",")))
                .toList();

        assertThat(table.rows())
                .extracting(row -> row.get(table.header().indexOf("explained")))
                .containsExactly(Numbers.percent(0.05), Numbers.percent(0.35));
        assertThat(Double.parseDouble(saved.get(2).get(saved.get(0).indexOf("explained"))))
                .isCloseTo(0.05, within(1e-6));
    }

    @Test
    void boundsShareTheAtomsThatTheDataChooses() {
        Comparison comparison = compare(STEP, 0, Map.of("bound", "1,2,4"));

        assertThat(comparison.cells().stream()
                        .map(cell -> cell.model().orElseThrow().parameters().integer("atoms"))
                        .distinct())
                .hasSize(1);
        assertThat(explained(comparison, "kantorovich")).isSorted();
    }

    @Test
    void eachAnswerIsTestedInTheOtherRelations() {
        List<Cell> cells = compare(STEP, 0, Map.of("atoms", "6", "bound", "1.8", "relation", "kantorovich,convex"))
                .cells();
        Scores.Standing weak = cells.get(0).scores().orElseThrow().relations().get("convex");

        assertThat(weak.outcome()).isEqualTo(Verdict.Outcome.FAILS);
        assertThat(weak.margin().orElseThrow()).isNegative();
        assertThat(cells.get(1)
                        .scores()
                        .orElseThrow()
                        .relations()
                        .get("kantorovich")
                        .outcome())
                .isEqualTo(Verdict.Outcome.HOLDS);
    }

    @Test
    void onePointScoresTheDatasVarianceAndTheTruthsSpread() {
        Scores scores = compare(STEP, 0, Map.of("domain", "clusters", "atoms", "1"))
                .cells()
                .get(0)
                .scores()
                .orElseThrow();
        Measure rows = STEP.data().rows();

        assertThat(scores.squaredDistance()).isCloseTo(rows.variance(), within(1e-12));
        assertThat(scores.error().orElseThrow())
                .isCloseTo(Math.sqrt(STEP.clean().momentAbout(rows.mean())), within(1e-12));
    }

    @Test
    void aFailedCellLosesNoOther() {
        Comparison comparison = compare(STEP, 0, Map.of("domain", "clusters", "atoms", "3", "solver", "socp,k-means"));

        assertThat(comparison.failed())
                .singleElement()
                .satisfies(cell -> assertThat(cell.attempt().failure()).contains("socp"));
        assertThat(comparison.fitted()).hasSize(1);
        assertThat(ComparisonJson.of(comparison).getAsJsonArray("failures")).hasSize(1);
    }

    @Test
    void anOptionCountsOnlyInTheDomainsThatDeclareIt() {
        Comparison comparison = compare(
                STEP,
                0,
                Map.of(
                        "domain",
                        "clusters,subspace,hastie-stuetzle",
                        "masses",
                        "free,equal",
                        "rank",
                        "1",
                        "relation",
                        "none"));

        assertThat(comparison.fitted())
                .extracting(cell -> cell.setting().label())
                .containsExactly("clusters, masses free", "clusters, masses equal", "subspace", "hastie-stuetzle");
    }

    @Test
    void commasInsideOneValueMakeNoList() {
        assertThat(compare(STEP, 0, Map.of("domain", "monotone", "atoms", "4", "directions", "up,down"))
                        .fitted())
                .hasSize(1);
        assertThat(compare(STEP, 0, Map.of("domain", "clusters", "masses", "1,2;1,1,1"))
                        .fitted())
                .hasSize(2);
    }

    @Test
    void theSpreadOfOnePointIsThatOfAMeanAndRepeats() {
        Map<String, String> mean = Map.of("domain", "clusters", "atoms", "1");
        Spread spread = compare(STEP, 60, mean).cells().get(0).spread().orElseThrow();
        // The root of the mean squared distance between two bootstrap means; the mean distance is 80% to 89% of it.
        double expected =
                Math.sqrt(2 * STEP.data().rows().variance() / STEP.data().rows().size());

        assertThat(spread.distance()).isBetween(0.65 * expected, 1.05 * expected);
        assertThat(compare(STEP, 60, mean).cells().get(0).spread().orElseThrow().distance())
                .isEqualTo(spread.distance());
    }

    @Test
    void aListOfRadiiImpliesItsRelationAndTheVarianceFallsAlongIt() {
        Comparison comparison = compare(STEP, 0, Map.of("atoms", "6", "bound", "1.8", "radius", "1,0.05,0"));

        assertThat(explained(comparison, "intermediate")).hasSize(3).isSorted().doesNotHaveDuplicates();
        assertThat(comparison.cells()).allSatisfy(cell -> assertThat(cell.scores()
                                .orElseThrow()
                                .largestRadius()
                                .orElseThrow()
                                .shown()
                        - cell.setting().radius().orElseThrow())
                .isBetween(0.0, 0.02));
        assertThat(new ComparisonCharts(comparison).all()).hasSize(2);
        assertThat(SameAnswer.among(comparison.fitted())).hasSize(3);
        assertThat(comparison.warnings()).isEmpty();
    }

    @Test
    void radiiThatAllGiveTheConvexAnswerAreDrawnOnceAndPointedOut() {
        Comparison comparison = compare(STEP, 0, Map.of("domain", "clusters", "atoms", "3", "radius", "0.5,0.75,1"));

        assertThat(SameAnswer.among(comparison.fitted()))
                .extracting(SameAnswer::label)
                .containsExactly("radius 0.5, 0.75, 1");
        assertThat(comparison.warnings()).singleElement().asString().contains("A radius below 0.5");
    }
}
