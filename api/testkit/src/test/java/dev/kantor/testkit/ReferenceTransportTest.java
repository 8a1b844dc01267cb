package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** The contract checks the reference's own potentials, which prove its costs optimal without a second solver. */
class ReferenceTransportTest extends TransportContract {
    @Override
    protected TransportBackend backend() {
        return new ReferenceTransport();
    }

    @Test
    void theContractCatchesAPoorCouplingMarkedOptimal() {
        TransportContract contract = contractFor(problem -> {
            Measure mirrored = problem.atoms().scaled(-1);
            Transport worst = backend().solve(TransportProblem.of(mirrored, problem.rows()), run());
            double cost = Couplings.cost(worst.coupling(), problem.atoms(), problem.rows());
            return Transport.optimal(worst.coupling(), cost, worst.potentials());
        });
        assertThatThrownBy(contract::movesAShiftedCopyByTheShift).hasMessageContaining("against the least");
    }

    @Test
    void theContractCatchesPotentialsThatProveNothing() {
        TransportContract contract = contractFor(problem -> {
            Transport best = backend().solve(problem, run());
            return Transport.optimal(
                    best.coupling(), best.cost(), new double[problem.atoms().size()]);
        });
        assertThatThrownBy(contract::worksInAnyUnitsAndFarFromZero).hasMessageContaining("the potentials prove");
    }

    @Test
    void theContractCatchesWrongMarginalsAndAnUnlistedClass() {
        TransportContract contract = contractFor(problem -> {
            Measure evenly = Measure.of(problem.atoms().points());
            return backend().solve(TransportProblem.of(evenly, problem.rows()), run());
        });
        assertThatThrownBy(contract::takesRepeatedPointsAndZeroMasses).hasMessageContaining("masses of the atoms");
        assertThatThrownBy(contract::isFoundOnAPlainClassPath).hasMessageContaining("META-INF/services");
        assertThatThrownBy(contract::hasAnIdThatUsersCanType).hasMessageContaining("Wrong One");
    }

    private static TransportContract contractFor(Function<TransportProblem, Transport> method) {
        return new TransportContract() {
            @Override
            protected TransportBackend backend() {
                return new WrongTransport("Wrong One", "Wrong on purpose.", method);
            }
        };
    }

    private record WrongTransport(String id, String description, Function<TransportProblem, Transport> method)
            implements TransportBackend {
        @Override
        public Transport solve(TransportProblem problem, Run run) {
            return method.apply(problem);
        }
    }
}
