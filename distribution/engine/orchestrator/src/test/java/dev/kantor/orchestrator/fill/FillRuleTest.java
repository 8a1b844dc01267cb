package dev.kantor.orchestrator.fill;

import static java.lang.Double.NaN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class FillRuleTest {
    private static final double[] ONES = {1, 1, 1};
    private static final double[][] POINTS = {{0, 0, 0}, {4, 2, 8}, {9, 9, -9}};

    @Test
    void aHoleIsFilledFromTheNearestPointOfAnEdgeOrALoneAtom() {
        FillRule rule = FillRule.nearest(ONES, POINTS, new int[][] {{0, 1}});

        assertThat(rule.filled(new double[] {1, NaN, NaN})).containsExactly(1, 0.5, 2);
        assertThat(rule.filled(new double[] {-3, 0, NaN})).containsExactly(-3, 0, 0);
        assertThat(rule.filled(new double[] {8, NaN, -7})).containsExactly(8, 9, -7);
    }

    @Test
    void theScaleDecidesWhichPointIsNearest() {
        double[] row = {4, 0, NaN};

        assertThat(FillRule.nearest(ONES, POINTS, new int[0][]).filled(row)[2]).isEqualTo(8);
        assertThat(FillRule.nearest(new double[] {10, 1, 1}, POINTS, new int[0][])
                        .filled(row)[2])
                .isZero();
    }

    /** With C = WWᵀ + noise I, the conditional mean is C₂₁ C₁₁⁻¹ x, here by Cramer's rule. */
    @Property(tries = 100)
    void aLinearRuleGivesTheGaussiansConditionalMean(@ForAll long seed) {
        Random random = new Random(seed);
        double[][] loadings = {
            random.doubles(3, -2, 2).toArray(), random.doubles(3, -2, 2).toArray()
        };
        double noise = random.nextDouble(0.01, 1);
        double[][] c = new double[3][3];
        for (int i = 0; i < 3; i++) {
            for (int k = 0; k < 3; k++) {
                c[i][k] = loadings[0][i] * loadings[0][k] + loadings[1][i] * loadings[1][k] + (i == k ? noise : 0);
            }
        }
        double x = random.nextGaussian();
        double y = random.nextGaussian();
        double expected = (c[2][0] * (c[1][1] * x - c[0][1] * y) + c[2][1] * (c[0][0] * y - c[0][1] * x))
                / (c[0][0] * c[1][1] - c[0][1] * c[0][1]);

        double[] filled = FillRule.linear(new double[] {2, 1, 5}, new double[] {1, 2, 3}, loadings, noise)
                .filled(new double[] {1 + 2 * x, 2 + y, NaN});

        assertThat(filled).containsExactly(new double[] {1 + 2 * x, 2 + y, 3 + 5 * expected}, within(1e-9));
    }

    @Test
    void aRowWithoutANumberIsRefused() {
        assertThatThrownBy(() -> FillRule.nearest(ONES, POINTS, new int[0][]).filled(new double[] {NaN, NaN, NaN}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("a number in at least one");
    }
}
