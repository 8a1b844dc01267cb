package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreesTest {
    private static final double[][] TIPS = {{-2, 0}, {1, 1.7}, {1, -1.7}};
    private static final double[][] FORK = fork(300);

    /** Three arms from the origin, which take the rows in turn. */
    private static double[][] fork(int count) {
        Random random = new Random(1);
        double[][] rows = new double[count][2];
        for (int j = 0; j < count; j++) {
            for (int k = 0; k < 2; k++) {
                rows[j][k] = TIPS[j % 3][k] * (j + 1) / count + 0.03 * random.nextGaussian();
            }
        }
        return rows;
    }

    private static double[] root(Model model) {
        return model.atoms()[model.graph().orElseThrow().roots()[0]];
    }

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "none", "convex"})
    void aForkIsCertifiedWithItsThreeBranches(String relation) {
        Fit fit = Fits.fit(FORK, "domain=tree atoms=13 bound=5 relation=" + relation);
        RootedGraph tree = fit.model().graph().orElseThrow();

        assertThat(Fits.check(fit.model(), FORK, relation).holds()).isTrue();
        assertThat(tree.branches()).hasSize(3);
        assertThat(tree.branches().stream().mapToDouble(Branch::length).sum()).isBetween(4.5, 5 + 1e-8);
        assertThat(fit.model().explained()).isGreaterThan(0.9);
        double[] shares = new double[3];
        for (int j = 0; j < FORK.length; j++) {
            shares[fit.denoise(j).branch().orElseThrow()] += 1.0 / FORK.length;
        }
        assertThat(fit.model().branchShares()).containsExactly(shares, within(1e-9));
        assertThat(shares).containsExactly(new double[] {1 / 3.0, 1 / 3.0, 1 / 3.0}, within(0.06));
    }

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "none", "convex"})
    void thePinIsTheRootWhereverTheStartIsSaidToBe(String relation) {
        Model model = Fits.fit(FORK, "domain=tree atoms=14 pin-start=1.2,2 start-near=-2,0 relation=" + relation)
                .model();

        assertThat(root(model)).containsExactly(new double[] {1.2, 2}, within(1e-9));
        assertThat(Fits.check(model, FORK, relation).holds()).isTrue();
        assertThat(model.explained()).isGreaterThan(0.9);
    }

    @Test
    void aPinThatCannotReachTheMeanIsRefusedWithABoundThatCan() {
        String options = "domain=tree atoms=5 pin-start=6,8 bound=";

        assertThatThrownBy(() -> Fits.fit(FORK, options + 3))
                .isInstanceOf(InputException.class)
                .satisfies(refusal -> {
                    String bound = String.valueOf(refusal.getMessage()).replaceAll(".*--bound (\\S+) or more\\.", "$1");
                    assertThat(Double.parseDouble(bound)).isCloseTo(10, within(0.05));
                    assertThat(root(Fits.fit(FORK, options + bound).model()))
                            .containsExactly(new double[] {6, 8}, within(1e-9));
                });
    }

    @Test
    void theRootIsTheAtomNearestTheStartEvenInside() {
        assertThat(root(Fits.fit(FORK, "domain=tree atoms=13 start-near=0,0").model()))
                .containsExactly(new double[] {0, 0}, within(0.3));
        assertThat(root(Fits.fit(FORK, "domain=tree atoms=13").model())).containsExactly(TIPS[0], within(0.3));
    }
}
