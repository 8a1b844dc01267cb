package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Solver;
import dev.kantor.api.Stop;
import java.util.List;
import org.junit.jupiter.api.Test;

class SolverContractTest extends SolverContract {
    private static final Domain FREE = new ReferenceDomain(4);

    @Override
    protected Solver solver() {
        return new CellSolver();
    }

    @Override
    protected List<Setting> settings() {
        return List.of(new Setting(FREE, Arguments.NONE, new ReferenceRelation()));
    }

    @Test
    void catchesAnAnswerThatIsNotDominated() {
        SolverContract contract = contractFor(new CellSolver(run -> 1.01, Stop.CLOSED_FORM), FREE);
        assertThatThrownBy(contract::findsACertifiedAnswerThatIsMoreThanAPoint).hasMessageContaining("costs too much");
        assertThatThrownBy(contract::certifiesAwkwardDataOrSaysWhyNot).hasMessageContaining("two rows");
    }

    @Test
    void catchesAnAnswerOutsideTheDomain() {
        SolverContract contract = contractFor(new CellSolver(), new BallDomain());
        assertThatThrownBy(contract::findsACertifiedAnswerThatIsMoreThanAPoint).hasMessageContaining("membership");
    }

    @Test
    void catchesAnAnswerThatIsFeasibleOnlyGivenTime() {
        SolverContract contract = contractFor(new CellSolver(run -> run.mayContinue() ? 1 : 2, Stop.CLOSED_FORM), FREE);
        assertThatThrownBy(contract::staysFeasibleWhenOutOfTime).hasMessageContaining("with no time");
    }

    @Test
    void catchesASearchThatDependsOnThreadsAndIgnoresCancellation() {
        Stop searched = new Stop(Stop.Reason.CONVERGED, 1, 0, 0);
        SolverContract contract = contractFor(new CellSolver(run -> 1.0 / run.threads(), searched), FREE);
        assertThatThrownBy(contract::givesTheSameBitsAtAnyNumberOfThreads).hasMessageContaining("atoms");
        assertThatThrownBy(contract::givesUpASearchWhenCancelled).hasMessageContaining("closed form");
    }

    private static SolverContract contractFor(Solver wrong, Domain domain) {
        return new SolverContract() {
            @Override
            protected Solver solver() {
                return wrong;
            }

            @Override
            protected List<Setting> settings() {
                return List.of(new Setting(domain, Arguments.NONE, new ReferenceRelation()));
            }
        };
    }
}
