package dev.kantor.domains.linear;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.LeadingAxes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Gaussians of bounded rank, each with the means of its cells as evidence.
 *
 * <p>The cells are a {@link Grid}, or a {@link CellTree} with one for each row. Membership rebuilds either from an
 * estimate's masses and atoms alone, and compares the Gaussian that they describe with the one that it claims. The shape
 * declares no traits: a solver that only moves atoms cannot fit it.
 */
final class GaussianShape implements Shape {
    static final String CELLS = "cells";

    private static final double ROUNDING = 1e-9;

    private final LeadingAxes axes;
    private final int mostCells;
    private final boolean hasGrid;
    private final boolean hasRowCells;
    private final int[] slices;
    private final Run run;

    /** {@code gridCells} is zero if there is to be no grid. */
    GaussianShape(LeadingAxes axes, int mostCells, int gridCells, boolean hasRowCells, Run run) {
        this.run = run;
        this.axes = axes;
        this.mostCells = mostCells;
        this.hasRowCells = hasRowCells;
        hasGrid = gridCells > 0;
        slices = axes.variances().length == 1
                ? new int[] {Math.min(axes.scores().size(), gridCells)}
                : allot(axes.variances(), gridCells);
    }

    /** Adds one slice at a time, to the factor that gains the most variance for the cells that this costs. */
    private static int[] allot(double[] variances, int mostCells) {
        int[] slices = new int[variances.length];
        Arrays.fill(slices, 1);
        long cells = 1;
        while (true) {
            int best = -1;
            double most = 0;
            for (int k = 0; k < slices.length; k++) {
                double gain = variances[k] * (kept(slices[k] + 1) - kept(slices[k])) / Math.log1p(1.0 / slices[k]);
                if (variances[k] > Ranks.NO_VARIANCE && cells + cells / slices[k] <= mostCells && gain > most) {
                    most = gain;
                    best = k;
                }
            }
            if (best < 0) {
                return slices;
            }
            cells += cells / slices[best];
            slices[best]++;
        }
    }

    /** About the share of a factor's variance that a fit keeps: the square of the share that its slices show. */
    private static double kept(int slices) {
        double hidden = slices == 1 ? 1 : 2.72 / ((slices + 0.75) * (slices + 0.75));
        return (1 - hidden) * (1 - hidden);
    }

    LeadingAxes axes() {
        return axes;
    }

    int rank() {
        return slices.length;
    }

    boolean hasGrid() {
        return hasGrid;
    }

    boolean hasRowCells() {
        return hasRowCells;
    }

    /** The number of slices of each factor in the grid. */
    int[] slices() {
        return slices;
    }

    /** The number of factors that have variance in the rows but only one slice, and so can get no loading. */
    int uncutFactors() {
        double[] variances = axes.variances();
        return (int) IntStream.range(0, slices.length)
                .filter(k -> slices[k] == 1 && variances[k] > Ranks.NO_VARIANCE)
                .count();
    }

    @Override
    public Arguments arguments() {
        return Arguments.NONE.with(Ranks.NAME, rank()).with(CELLS, mostCells);
    }

    @Override
    public int atoms() {
        return hasGrid ? gridCells() : axes.scores().size();
    }

    private int gridCells() {
        return Arrays.stream(slices).reduce(1, (a, b) -> a * b);
    }

    @Override
    public Geometry geometry() {
        return Geometry.POINTS;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of();
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double[][] loadings = estimate.factors()
                .filter(factors -> factors.kind() == Factors.Kind.LOADINGS)
                .map(Factors::vectors)
                .orElse(new double[0][]);
        double variance = Loadings.variance(loadings);
        double departure = Math.abs(estimate.variance() - variance)
                + estimate.coordinates()
                        .map(means -> departureFromTree(means) * Math.sqrt(variance))
                        .orElseGet(() -> departureFromGrid(estimate.atoms(), loadings));
        return List.of(
                new Constraint("rank", loadings.length, rank(), Unit.NONE),
                new Constraint("departure from the Gaussian's cells", departure, ROUNDING, Unit.NONE));
    }

    /** The only Gaussian that atoms alone can be is a point. */
    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        return new double[targets.length][targets[0].length];
    }

    /** The mean distance from the claimed means of {@code Z} to those of the tree that they describe. */
    private double departureFromTree(Measure claimed) {
        Measure expected = CellTree.ofMeans(claimed).means(run);
        double departure = 0;
        for (int b = 0; b < claimed.blocks().size(); b++) {
            double[] masses = claimed.blocks().get(b).masses();
            for (int k = 0; k < claimed.dimension(); k++) {
                double[] found = claimed.blocks().get(b).column(k);
                double[] wanted = expected.blocks().get(b).column(k);
                for (int j = 0; j < masses.length; j++) {
                    departure += masses[j] * Math.abs(found[j] - wanted[j]);
                }
            }
        }
        return departure;
    }

    private double departureFromGrid(Measure atoms, double[][] loadings) {
        if (atoms.size() != gridCells()) {
            return Math.sqrt(atoms.momentAbout(new double[atoms.dimension()]) + Loadings.variance(loadings));
        }
        Grid grid = Grid.ofMasses(slices, atoms.masses());
        double[][] sums = new double[atoms.size()][];
        Arrays.setAll(sums, cell -> Vectors.scaled(atoms.point(cell), atoms.mass(cell)));
        double[][] implied = grid.covariance(sums);
        Arrays.setAll(
                implied,
                k -> Vectors.scaled(
                        implied[k], slices[k] > 1 ? 1 / grid.slices(k).shownVariance() : 0));
        Measure expected = grid.image(implied);
        double departure = Loadings.covarianceGap(implied, loadings);
        for (int cell = 0; cell < atoms.size(); cell++) {
            departure += Math.abs(expected.mass(cell) - atoms.mass(cell))
                    + atoms.mass(cell) * Vectors.distance(expected.point(cell), atoms.point(cell));
        }
        return departure;
    }
}
