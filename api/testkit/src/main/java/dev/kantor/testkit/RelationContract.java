package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Verdict;
import java.util.Map;
import org.junit.jupiter.api.Test;

/**
 * What the orchestrator relies on in a relation that convex order implies. Extend it in a test, and return the
 * relation from {@link #relation()}.
 */
public abstract class RelationContract extends PluginContract {
    private static final int CELLS = 4;

    protected RelationContract() {
        super(DominanceRelation.class);
    }

    /** The relation under test. */
    protected abstract DominanceRelation relation();

    /** Whether it refuses a measure of more variance than the data. Only a relation that always holds does not. */
    protected boolean constrains() {
        return true;
    }

    @Override
    final Plugin plugin() {
        return relation();
    }

    @Test
    public void holdsForTheMeanTheMeansOfCellsAndTheMeasureItself() {
        uppers().forEach((name, upper) -> {
            for (int cells : new int[] {1, Math.min(CELLS, upper.size()), upper.size()}) {
                assertThat(test(name, Fixtures.cellMeans(upper, cells), upper).outcome())
                        .as("%s, against the means of %d cells", name, cells)
                        .isEqualTo(Verdict.Outcome.HOLDS);
            }
        });
    }

    @Test
    public void refusesAMeasureWiderThanTheData() {
        uppers().forEach((name, upper) -> assertThat(
                        test(name, upper.scaled(1.5), upper).outcome())
                .as("%s, against itself widened", name)
                .isEqualTo(outcomeWhenWider()));
    }

    @Test
    public void takesASinglePointAsTheUpperMeasure() {
        Measure point = Measure.of(new double[][] {{0, 0}});
        Measure pair = Measure.of(new double[][] {{-1, 0}, {1, 0}});
        assertThat(test("a point", point, point).outcome()).isEqualTo(Verdict.Outcome.HOLDS);
        assertThat(test("a pair", pair, point).outcome()).isEqualTo(outcomeWhenWider());
    }

    @Test
    public void ignoresRepeatedPointsAndPointsWithoutMass() {
        Measure upper = Fixtures.arc(24, 2, 1);
        for (double factor : new double[] {0.5, 2}) {
            Measure lower = Fixtures.cellMeans(upper, CELLS).scaled(factor);
            assertThat(test("padded measures", padded(lower), padded(upper)).outcome())
                    .isEqualTo(test("plain measures", lower, upper).outcome());
        }
    }

    @Test
    public void agreesWithTheLargestMultipleThatItReports() {
        Measure upper = Fixtures.arc(24, 2, 2);
        Measure lower = Fixtures.cellMeans(upper, CELLS).scaled(0.5);
        test("half the cell means", lower, upper).largestMultiple().ifPresent(multiple -> {
            assertThat(test("just inside", lower.scaled(0.98 * multiple), upper).holds())
                    .isTrue();
            assertThat(test("just outside", lower.scaled(1.02 * multiple), upper)
                            .holds())
                    .isFalse();
        });
    }

    @Test
    public void certifiesAMartingaleCouplingButTrustsNoCouplingBlindly() {
        Measure upper = Fixtures.arc(24, 2, 3);
        Measure means = Fixtures.cellMeans(upper, CELLS);
        Coupling cells = Fixtures.cells(upper, CELLS);
        assertThat(relation().certify(Estimate.of(means), upper, cells, run()).holds())
                .as("the means of the cells")
                .isTrue();
        assertThat(relation()
                        .certify(Estimate.of(means.scaled(2)), upper, cells, run())
                        .holds())
                .as("twice the means of the cells")
                .isEqualTo(!constrains());
    }

    @Test
    public void givesTheSameMarginAtAnyNumberOfThreads() {
        Measure upper = Fixtures.arc(Measure.BLOCK + 100, 2, 4);
        Estimate lower = Estimate.of(Fixtures.cellMeans(upper, CELLS).scaled(0.8));
        assertThat(relation().test(lower, upper, runOn(2)).margin())
                .isEqualTo(relation().test(lower, upper, runOn(1)).margin());
    }

    /** Tests the pair, and checks that the verdict agrees with its own margin and witness. */
    private Verdict test(String subject, Measure lower, Measure upper) {
        Verdict verdict = relation().test(Estimate.of(lower), upper, run());
        assertThat(verdict.reason()).as("%s: the reason", subject).isNotBlank();
        if (verdict.holds()) {
            assertThat(verdict.margin())
                    .as("%s: the margin when it holds", subject)
                    .isGreaterThan(-1e-6);
        } else if (verdict.outcome() == Verdict.Outcome.FAILS) {
            assertThat(verdict.margin())
                    .as("%s: the margin when it fails", subject)
                    .isNegative();
        }
        verdict.coupling().ifPresent(witness -> Couplings.assertCouples(subject, witness, lower, upper));
        return verdict;
    }

    private Verdict.Outcome outcomeWhenWider() {
        return constrains() ? Verdict.Outcome.FAILS : Verdict.Outcome.HOLDS;
    }

    private static Map<String, Measure> uppers() {
        Map<String, Measure> uppers = Fixtures.awkward();
        uppers.put("an arc", Fixtures.arc(16, 2, 1));
        uppers.put("a cloud", Fixtures.standard(Fixtures.cloud(12, 3, 2)));
        return uppers;
    }

    private static Measure padded(Measure measure) {
        Measure.Builder padded = Measure.builder(2).add(new double[] {50, -70}, 0);
        for (int j = 0; j < measure.size(); j++) {
            padded.add(measure.point(j), measure.mass(j)).add(measure.point(j), 3 * measure.mass(j));
        }
        return padded.build();
    }
}
