package dev.kantor.research.reproduce;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Progress;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The values that the paper gives for its worked examples. */
class ReproductionTest {
    private static final Kantor KANTOR = Kantor.onClassPath();

    private static Finding run(String name) {
        try (Job job = KANTOR.begin()) {
            return Reproduction.run(name, job, FitRequest.defaults(), Progress.SILENT);
        }
    }

    private static List<String> column(Finding finding, String title) {
        return finding.rows().stream()
                .map(row -> row.get(finding.header().indexOf(title)))
                .toList();
    }

    private static double[] numbers(Finding finding, String title) {
        return column(finding, title).stream()
                .filter(cell -> !cell.isEmpty())
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void neitherTripleIsTransitive() {
        Finding triples = run("triples");

        assertThat(numbers(triples, "W2^2"))
                .containsExactly(new double[] {8.0 / 3, 14.0 / 3, 14, 1, 2, 5}, within(5e-4));
        assertThat(column(triples, "kantorovich"))
                .containsExactly("holds", "holds", "fails", "holds", "holds", "fails");
    }

    @Test
    void theSpheresAreDominatedInTheKantorovichSenseAlone() {
        Finding spheres = run("spheres");

        assertThat(column(spheres, "kantorovich")).containsOnly("holds");
        assertThat(column(spheres, "convex")).containsOnly("fails");
    }

    @Test
    void theFitsOfSupplementAReachThePapersVariances() {
        Finding supplement = run("supplement-a");

        assertThat(numbers(supplement, "variance")).containsExactly(new double[] {2, 2.4, 2.4, 4.25}, within(5e-4));
        assertThat(column(supplement, "convex")).containsExactly("holds", "holds", "holds", "fails");
    }

    @Test
    void convexOrderJumpsInTheLimitWhileKantorovichConverges() {
        Finding instability = run("instability");
        double[] convex = numbers(instability, "convex variance");
        double[] kantorovich = numbers(instability, "kantorovich variance");
        int limit = convex.length - 1;

        for (int i = 0; i < limit; i++) {
            assertThat(convex[i]).isCloseTo(2.0 / 3, within(5e-4));
        }
        assertThat(convex[limit]).isCloseTo(5.0 / 3, within(5e-4));
        assertThat(kantorovich).isSorted();
        assertThat(kantorovich[0]).isCloseTo(7.0 / 6, within(5e-4));
        assertThat(kantorovich[column(instability, "n").indexOf("10")]).isCloseTo(1.646, within(5e-4));
        assertThat(kantorovich[limit - 1]).isCloseTo(5.0 / 3, within(2e-3));
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        assertThatThrownBy(() -> run("parabla"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("Did you mean parabola?");
    }

    @Test
    void onlyRadiusOneJumpsInTheLimit() {
        try (Job job = KANTOR.begin()) {
            Finding finding = new InstabilityByRadius(List.of(1000), List.of("0.9", "1"))
                    .run(new ExperimentContext(job, FitRequest.defaults(), Progress.SILENT));

            // Each radius has a row for n = 1000 and one for the limit, whose own variance is 5/3.
            assertThat(numbers(finding, "variance"))
                    .containsExactly(new double[] {5.0 / 3, 5.0 / 3, 2.0 / 3, 5.0 / 3}, within(0.01));
        }
    }

    @Test
    void eachRadiusHasATripleThatIsNotTransitive() {
        Finding triples = run("triples-radii");

        assertThat(column(triples, "largest radius").subList(0, 3)).containsExactly("1.0000", "0.1890", "none");
        assertThat(column(triples, "at 0.25").subList(0, 9))
                .containsExactly("holds", "fails", "fails", "fails", "fails", "fails", "holds", "holds", "fails");
        assertThat(column(triples, "at 0.5").subList(9, 12)).containsExactly("holds", "holds", "fails");
        assertThat(column(triples, "at 0.75").subList(12, 15)).containsExactly("holds", "holds", "fails");
    }
}
