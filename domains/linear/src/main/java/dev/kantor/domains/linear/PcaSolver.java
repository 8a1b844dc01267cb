package dev.kantor.domains.linear;

import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Stop;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Projects each row on the leading principal axes. Hiew, Lim, Pass and Cruz de Souza show that no measure on a flat of
 * that dimension is nearer to the data, or has more variance under Kantorovich dominance.
 */
@Component
public final class PcaSolver implements Solver {
    @Override
    public String id() {
        return "pca";
    }

    @Override
    public String description() {
        return "Principal component analysis: the exact best subspace, with an atom for each row.";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return problem.shape() instanceof PcaShape
                ? Optional.empty()
                : Optional.of("it fits only a subspace without --atoms, under kantorovich or none");
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        Measure rows = problem.data();
        double[][] axes = ((PcaShape) problem.shape()).axes();
        Measure atoms = Flat.throughZero(axes, rows.dimension()).project(rows);
        return Solution.of(
                Estimate.linear(Factors.of(Factors.Kind.BASIS, axes), atoms, 0),
                SparseCoupling.ofLabels(
                        rows.size(), IntStream.range(0, rows.size()).toArray(), rows),
                Stop.CLOSED_FORM);
    }
}
