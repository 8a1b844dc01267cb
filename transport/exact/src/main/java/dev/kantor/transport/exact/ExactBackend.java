package dev.kantor.transport.exact;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import java.util.Arrays;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Optimal transport with potentials that prove it optimal, by the {@link NetworkSimplex}. */
@Component
public final class ExactBackend implements TransportBackend {
    private static final int MOST_ON_SMALLER_SIDE = 30_000;
    private static final double MOST_DIFFERENCES = 1e12;

    @Override
    public String id() {
        return "exact";
    }

    @Override
    public String description() {
        return "Optimal transport by a network simplex, with potentials that prove it optimal.";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Optional<String> refusal(int atoms, int rows, int dimension) {
        if (Math.min(atoms, rows) > MOST_ON_SMALLER_SIDE) {
            return Optional.of("it takes at most 30,000 points in the smaller measure");
        }
        if ((double) atoms * rows * dimension > MOST_DIFFERENCES) {
            return Optional.of("the two numbers of points times the columns must not exceed 1e12");
        }
        return Optional.empty();
    }

    @Override
    public Transport solve(TransportProblem problem, Run run) {
        boolean transposed = problem.atoms().size() > problem.rows().size();
        Measure few = transposed ? problem.rows() : problem.atoms();
        Measure many = transposed ? problem.atoms() : problem.rows();
        PotentialBounds bounds = new PotentialBounds(few, many, run);
        Optional<double[]> warm = problem.potentials()
                .filter(start -> Arrays.stream(start).allMatch(Double::isFinite))
                .map(start -> transposed ? new Pricing(many, run).leastPrices(few, start) : start);
        IntegerMasses supply = IntegerMasses.of(many);
        NetworkSimplex simplex = new NetworkSimplex(few, bounds, run);
        Basis basis = warm.isPresent() ? simplex.solve(supply, warm.get()) : simplex.solve(supply);
        double[] potentials =
                transposed ? new Pricing(few, run).leastPrices(many, basis.potentials()) : basis.potentials();
        BasisCoupling plan = new BasisCoupling(basis, supply, few.size());
        return Transport.optimal(transposed ? plan.transposed() : plan, plan.cost(), potentials);
    }
}
