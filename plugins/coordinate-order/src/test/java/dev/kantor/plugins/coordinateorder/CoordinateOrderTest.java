package dev.kantor.plugins.coordinateorder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.testkit.RelationContract;
import org.junit.jupiter.api.Test;

class CoordinateOrderTest extends RelationContract {
    /** The first column's halves have means ±3, and the second's ±1. */
    private static final Measure ROWS = Measure.of(new double[][] {{-5, -1}, {-1, -1}, {2, 1}, {4, 1}});

    @Override
    protected DominanceRelation relation() {
        return new CoordinateOrder();
    }

    @Test
    void takesItsMarginFromTheTightestColumn() {
        assertThat(test(pair(2, 0.1)).margin()).isCloseTo(0.5, within(1e-12));
        assertThat(test(pair(2, 0.8)).margin()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void holdsForColumnsThatArePairedTheOtherWayRound() {
        assertThat(test(pair(3, -1)).holds()).isTrue();
    }

    @Test
    void refutesWithAConvexFunction() {
        Verdict verdict = test(pair(4, 0));
        ConvexFunction hinge = verdict.function().orElseThrow();

        assertThat(verdict.largestMultiple()).hasValue(0.75);
        assertThat(hinge.meanUnder(pair(4, 0)) - hinge.meanUnder(ROWS)).isCloseTo(0.5, within(1e-12));
    }

    @Test
    void namesTheColumnWhoseMeansDiffer() {
        Verdict verdict = test(Measure.of(new double[][] {{0, 0.5}}));

        assertThat(verdict.holds()).isFalse();
        assertThat(verdict.reason()).isEqualTo("The means of column 2 differ.");
    }

    private Verdict test(Measure lower) {
        return relation().test(Estimate.of(lower), ROWS, run());
    }

    private static Measure pair(double x, double y) {
        return Measure.of(new double[][] {{-x, -y}, {x, y}});
    }
}
