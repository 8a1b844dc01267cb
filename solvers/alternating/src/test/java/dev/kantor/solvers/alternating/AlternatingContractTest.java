package dev.kantor.solvers.alternating;

import static dev.kantor.solvers.alternating.Solving.KANTOROVICH;
import static dev.kantor.solvers.alternating.Solving.NONE;
import static dev.kantor.solvers.alternating.Solving.bounded;

import dev.kantor.api.Arguments;
import dev.kantor.api.Solver;
import dev.kantor.domains.curves.BoundedCurvature;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.domains.curves.LengthRatio;
import dev.kantor.domains.curves.Monotone;
import dev.kantor.testkit.ReferenceDomain;
import dev.kantor.testkit.ReferenceRelation;
import dev.kantor.testkit.SolverContract;
import java.util.List;

class AlternatingContractTest extends SolverContract {
    @Override
    protected Solver solver() {
        return new AlternatingSolver();
    }

    // The reference transport is too slow for fixed masses on more than a block of rows.
    @Override
    protected int manyRows() {
        return 60;
    }

    @Override
    protected List<Setting> settings() {
        return List.of(
                new Setting(new BoundedLength(), bounded(6, 2), KANTOROVICH),
                new Setting(new BoundedLength(), bounded(6, 2), NONE),
                new Setting(new BoundedLength(), Arguments.NONE, KANTOROVICH),
                new Setting(new LengthRatio(), bounded(4, 2.5), KANTOROVICH),
                new Setting(new BoundedCurvature(), bounded(3, 0.01), NONE),
                new Setting(new Monotone(), Arguments.NONE.with("atoms", 5), KANTOROVICH),
                new Setting(new ReferenceDomain(3), Arguments.NONE, new ReferenceRelation()));
    }
}
