package dev.kantor.plugins.baselines;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Arguments;
import dev.kantor.api.Measure;
import dev.kantor.api.Solver;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.testkit.SolverContract;
import java.util.List;
import org.junit.jupiter.api.Test;

class BaselineSolverTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new BaselineSolver();
    }

    @Override
    protected List<Setting> settings() {
        Arguments few = Arguments.NONE.with("atoms", 12);
        return List.of(
                new Setting(new HastieStuetzle(), few, new ReferenceRelation()),
                new Setting(new Tibshirani(), few, new ReferenceRelation()));
    }

    @Override
    protected int manyRows() {
        return 200;
    }

    @Test
    void drawsTheFirstPrincipalComponentAtTwoDegreesOfFreedom() {
        Measure rows = Fixtures.arc(300, 2, 5);
        double[] axis = PrincipalAxes.of(rows, run()).axes()[0];
        for (double[] point : HastieStuetzle.fit(rows, 50, 2, run()).points()) {
            assertThat(point[0] * axis[1] - point[1] * axis[0]).isCloseTo(0, within(0.02));
        }
    }
}
