package dev.kantor.plugins.coordinateorder;

import dev.kantor.api.Arguments;
import dev.kantor.api.Solver;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.solvers.alternating.AlternatingSolver;
import dev.kantor.testkit.SolverContract;
import java.util.List;

/** A general solver has never heard of this relation, and fits under it all the same. */
class CoordinateFitTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new AlternatingSolver();
    }

    @Override
    protected List<Setting> settings() {
        Arguments atoms = Arguments.NONE.with("atoms", 5);
        return List.of(
                new Setting(new BoundedLength(), atoms.with("bound", 2.0), new CoordinateOrder()),
                new Setting(new Monotone(), atoms, new CoordinateOrder()));
    }
}
