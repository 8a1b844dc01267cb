package dev.kantor.domains.linear;

import dev.kantor.api.DominanceRelation.Kind;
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
import java.util.Set;
import org.osgi.service.component.annotations.Component;

/** Fits a Gaussian by a {@link GaussianSearch} or a {@link RowCellFit}, and adds the {@link NoiseFigures}. */
@Component
public final class QuantileSolver implements Solver {
    private static final Set<Kind> RELATIONS =
            Set.of(Kind.KANTOROVICH, Kind.NONE, Kind.INTERMEDIATE, Kind.CONVEX_ORDER);

    @Override
    public String id() {
        return "quantile";
    }

    @Override
    public String description() {
        return "Fits a Gaussian by matching the quantiles of its factors with those of the rows.";
    }

    @Override
    public int priority() {
        return 20;
    }

    @Override
    public Optional<String> refusal(Problem problem) {
        return problem.shape() instanceof GaussianShape
                        && RELATIONS.contains(problem.relation().kind())
                ? Optional.empty()
                : Optional.of("it fits only a gaussian, under kantorovich, none, intermediate or convex");
    }

    @Override
    public Solution solve(Problem problem, Run run) {
        GaussianShape shape = (GaussianShape) problem.shape();
        Measure rows = problem.data();
        if (problem.relation().radius(run).orElse(0) == 1) {
            return NoiseFigures.withMomentFit(pointMass(shape, rows), shape);
        }
        Solution found = search(shape, rows, run);
        return NoiseFigures.withMomentFit(
                problem.relation().kind() == Kind.INTERMEDIATE
                        ? GaussianContraction.largest(found, problem, run)
                        : NoiseFigures.withEstimates(found, shape, rows, run),
                shape);
    }

    /** On a small table, a grid with more cells than rows and an optimal coupling may beat a cell for each row. */
    private static Solution search(GaussianShape shape, Measure rows, Run run) {
        if (!shape.hasGrid()) {
            return RowCellFit.search(shape, rows, run);
        }
        Solution byGrid = new GaussianSearch(shape, rows, run).solve();
        Solution rival = shape.hasRowCells() ? RowCellFit.search(shape, rows, run) : byGrid;
        return rival.estimate().variance() > byGrid.estimate().variance() ? rival : byGrid;
    }

    private static Solution pointMass(GaussianShape shape, Measure rows) {
        Factors none = Factors.of(Factors.Kind.LOADINGS, new double[shape.rank()][rows.dimension()]);
        Estimate point = Estimate.linear(none, Measure.of(new double[1][rows.dimension()]), 0);
        return Solution.of(point, SparseCoupling.ofLabels(1, new int[rows.size()], rows), Stop.CLOSED_FORM)
                .withNote("Under convex order a fit stays within the rows' convex hull, and every Gaussian but a point"
                        + " reaches beyond it, so the answer is the mean. Use --relation kantorovich for loadings.");
    }
}
