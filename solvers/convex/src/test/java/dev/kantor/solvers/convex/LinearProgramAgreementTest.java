package dev.kantor.solvers.convex;

import static dev.kantor.solvers.convex.Witnesses.assertFails;
import static dev.kantor.solvers.convex.Witnesses.assertHolds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.testkit.Fixtures;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

class LinearProgramAgreementTest {
    @ParameterizedTest(name = "{0} atoms, {1} rows, {2} columns, seed {3}")
    @CsvSource({
        "5, 40, 1, 1",
        "12, 9, 1, 2",
        "2, 30, 2, 3",
        "6, 50, 2, 4",
        "4, 220, 2, 5",
        "15, 15, 2, 6",
        "20, 8, 2, 7",
        "5, 200, 3, 8",
        "8, 30, 5, 9",
        "3, 9, 8, 10",
        "70, 10, 8, 11"
    })
    void agreesWithOjAlgoOnEitherSideOfTheBoundary(int atoms, int rows, int columns, long seed) {
        Measure upper = Fixtures.standard(Fixtures.cloud(rows, columns, seed));
        Measure lower = Fixtures.standard(Fixtures.cloud(atoms, columns, seed + 100));
        double boundary = largestMultiple(lower, upper);

        assertThat(assertHolds(lower.scaled(0.998 * boundary), upper).margin()).isCloseTo(1 / 0.998 - 1, within(1e-7));
        assertThat(assertFails(lower.scaled(1.002 * boundary), upper).margin()).isCloseTo(1 / 1.002 - 1, within(1e-7));
    }

    /** The whole program, with one unknown for each atom's share of each row. */
    private static double largestMultiple(Measure lower, Measure upper) {
        ExpressionsBasedModel model = new ExpressionsBasedModel();
        Variable multiple = model.addVariable().lower(0).weight(1);
        Expression[] wholeRows = new Expression[upper.size()];
        for (int j = 0; j < upper.size(); j++) {
            wholeRows[j] = model.addExpression().upper(1);
        }
        for (int i = 0; i < lower.size(); i++) {
            Expression mass = model.addExpression().level(lower.mass(i));
            Expression[] moments = new Expression[upper.dimension()];
            for (int k = 0; k < moments.length; k++) {
                moments[k] = model.addExpression().level(0).set(multiple, -lower.mass(i) * lower.coordinate(i, k));
            }
            for (int j = 0; j < upper.size(); j++) {
                Variable share = model.addVariable().lower(0);
                wholeRows[j].set(share, 1);
                mass.set(share, upper.mass(j));
                for (int k = 0; k < moments.length; k++) {
                    moments[k].set(share, upper.mass(j) * upper.coordinate(j, k));
                }
            }
        }
        Optimisation.Result result = model.maximise();
        assertThat(result.getState().isOptimal()).isTrue();
        return result.getValue();
    }
}
