package dev.kantor.domains.linear;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.TransportProblem;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A coupling of {@code Z} with the rows, and the loadings {@code L = E[Y Zᵀ]} that it gives. Then {@code E<L Z, Y> =
 * |L|²}, so the Gaussian is dominated, tightly, whatever the coupling.
 */
final class GaussianFit {
    private final Grid grid;
    private final Coupling coupling;
    private final double[][] loadings;

    private GaussianFit(Grid grid, Coupling coupling, Measure rows, Run run) {
        this.grid = grid;
        this.coupling = coupling;
        loadings = Loadings.of(grid.means(), coupling, rows, run);
    }

    /** Gives each row a slice of its own, in their order along one loading: the optimal coupling at rank 1. */
    static GaussianFit bySorting(double[] loading, Measure rows, Run run) {
        double[] scores = Loadings.scores(rows, new double[][] {loading}, run)[0];
        int[] order = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(row -> scores[row]))
                .mapToInt(Integer::intValue)
                .toArray();
        int[] labels = new int[order.length];
        for (int slice = 0; slice < order.length; slice++) {
            labels[order[slice]] = slice;
        }
        Slices slices = new Slices(Arrays.stream(order).mapToDouble(rows::mass).toArray());
        return new GaussianFit(
                new Grid(List.of(slices)), SparseCoupling.ofLabels(labels.length, labels, rows), rows, run);
    }

    static GaussianFit byQuantiles(Grid grid, double[][] loadings, Measure rows, Run run) {
        return new GaussianFit(grid, QuantileTree.couple(grid, loadings, rows, run), rows, run);
    }

    /** Couples optimally with the run's backend. Only the rows' coordinates within the loadings' span matter. */
    static GaussianFit byTransport(Grid grid, double[][] loadings, Measure rows, Run run) {
        double[][] span = Loadings.span(loadings, new double[0][]);
        Measure cells =
                grid.image(Loadings.coordinates(Measure.of(loadings), span, run).points());
        TransportProblem within = TransportProblem.of(cells, Loadings.coordinates(rows, span, run));
        return new GaussianFit(grid, run.transport(within).coupling(), rows, run);
    }

    Coupling coupling() {
        return coupling;
    }

    double[][] loadings() {
        return loadings;
    }

    double variance() {
        return Loadings.variance(loadings);
    }

    Estimate estimate() {
        Measure atoms = grid.image(loadings);
        Factors factors = Factors.of(Factors.Kind.LOADINGS, Loadings.orthogonal(loadings));
        return Estimate.linear(factors, atoms, Math.max(0, variance() - atoms.variance()));
    }
}
