package dev.kantor.domains.linear;

import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Solver;
import dev.kantor.api.SparseCoupling;
import dev.kantor.kernels.LeadingAxes;
import java.util.Optional;
import java.util.stream.IntStream;
import org.osgi.service.component.annotations.Component;

/**
 * Projects each row on the leading principal axes. Hiew, Lim, Pass and Cruz de Souza show that no measure on a flat of
 * that dimension is nearer to the data, or has more variance under Kantorovich dominance.
 */
@Component
public final class PcaSolver implements Solver {
    /** An axis whose variance still rose by this share in the last iteration is worth a note. */
    private static final double UNSETTLED = 1e-4;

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
        LeadingAxes axes = ((PcaShape) problem.shape()).axes();
        Solution solution = Solution.of(
                Estimate.spanned(Factors.of(Factors.Kind.BASIS, axes.axes()), axes.scores(), 0),
                SparseCoupling.ofLabels(
                        rows.size(), IntStream.range(0, rows.size()).toArray(), rows),
                axes.stop());
        return axes.stop().change() > UNSETTLED
                ? solution.withNote("The last axes hardly stand out from those that were left out, so their directions"
                        + " are approximate, and others would explain about as much. A lower --rank may suit the rows.")
                : solution;
    }
}
