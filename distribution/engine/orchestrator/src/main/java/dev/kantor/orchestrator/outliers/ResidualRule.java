package dev.kantor.orchestrator.outliers;

import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rule that keeps the rows whose distance from a model can pass for noise. */
final class ResidualRule {
    private static final int MOST_CENTRES = 2000;
    /** The least radius, as a share of the spread: rows that lie on the model but for rounding are all kept. */
    private static final double LEAST_RADIUS = 1e-6;

    private final Model model;
    private final Measure rows;
    private final double[] weights;
    private final boolean[] kept;
    private final Run run;
    private final double floor;

    /** {@code weights} say how much each row counts as evidence, and {@code kept} which rows the model is for. */
    ResidualRule(Model model, Measure rows, double[] weights, boolean[] kept, Run run) {
        this.model = model;
        this.rows = rows;
        this.weights = weights;
        this.kept = kept;
        this.run = run;
        floor = LEAST_RADIUS * Math.sqrt(model.certificate().dataVariance());
    }

    OutlierRule rule() {
        if (model.factors().isPresent()) {
            return aroundFlat(model.factors().get());
        }
        int[][] edges = edges();
        return edges.length == 0 ? aroundClusters() : aroundEdges(edges);
    }

    private OutlierRule aroundClusters() {
        OutlierRule unit = balls(model.atoms(), 1);
        int[] cells = IntStream.range(0, rows.size())
                .map(j -> unit.cell(rows.point(j)))
                .toArray();
        double[] radii = RobustRadii.of(unit.excesses(rows, run), cells, model.weights().length, weights, kept, floor);
        return OutlierRule.of(model.divisors(), Support.of(model.atoms(), radii));
    }

    /** Centres lie along the edges a typical residual apart, so the nearest is about as near as the edge itself. */
    private OutlierRule aroundEdges(int[][] edges) {
        Denoiser denoiser = Denoiser.of(model);
        double[] residuals = IntStream.range(0, rows.size())
                .mapToDouble(j -> denoiser.denoise(rows.point(j)).residual())
                .toArray();
        double[][] centres = alongEdges(edges, WeightedQuantile.of(residuals, keptWeights(), 0.5));
        return balls(centres, radius(balls(centres, 1).excesses(rows, run), floor));
    }

    /** A subspace is endless. A Gaussian is not, and nor is a flat that leaves no direction for a residual. */
    private OutlierRule aroundFlat(Factors factors) {
        double[][] axes = Axes.spanning(factors.vectors());
        double[][] centre = {model.mean()};
        double[] endless = {};
        double radius = radius(balls(centre, 1).along(axes, endless).excesses(rows, run), floor);
        if (factors.kind() == Factors.Kind.BASIS && axes.length < rows.dimension()) {
            return balls(centre, radius).along(axes, endless);
        }
        double[] deviations = Arrays.stream(axes).mapToDouble(this::deviation).toArray();
        double reach =
                radius(balls(centre, Double.MAX_VALUE).along(axes, deviations).excesses(rows, run), 1);
        return balls(centre, radius)
                .along(axes, Arrays.stream(deviations).map(one -> one * reach).toArray());
    }

    private double deviation(double[] axis) {
        double[] mean = model.mean();
        double[] squares = IntStream.range(0, rows.size())
                .mapToDouble(j -> Math.pow(Axes.remove(axis, fittedStep(mean, rows.point(j))), 2))
                .toArray();
        return Math.max(floor, Math.sqrt(RobustRadii.mean(squares, keptWeights())));
    }

    private int[][] edges() {
        int count = model.weights().length;
        int steps = model.geometry() == Geometry.POINTS ? 0 : model.geometry() == Geometry.LOOP ? count : count - 1;
        return model.graph().map(graph -> graph.edges()).orElseGet(() -> IntStream.range(0, steps)
                .mapToObj(i -> new int[] {i, (i + 1) % count})
                .toArray(int[][]::new));
    }

    /** An end atom is the mean of its rows, so its edge is continued by half its length to reach them all. */
    private double[][] alongEdges(int[][] edges, double wantedSpacing) {
        double[][] atoms = model.atoms();
        int[] degrees = new int[atoms.length];
        Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(atom -> degrees[atom]++);
        double[] lengths = Arrays.stream(edges)
                .mapToDouble(edge -> Axes.length(fittedStep(atoms[edge[0]], atoms[edge[1]])))
                .toArray();
        double spacing =
                Math.max(Math.max(floor, wantedSpacing), Arrays.stream(lengths).sum() / MOST_CENTRES);
        List<double[]> centres = new ArrayList<>(List.of(atoms));
        for (int e = 0; e < edges.length; e++) {
            double[] from = atoms[edges[e][0]];
            double[] to = atoms[edges[e][1]];
            int parts = (int) Math.ceil(lengths[e] / spacing);
            int first = degrees[edges[e][0]] == 1 ? -parts / 2 : 1;
            int last = degrees[edges[e][1]] == 1 ? parts + parts / 2 : parts - 1;
            for (int part = first; part <= last; part++) {
                if (part != 0 && part != parts) {
                    double along = (double) part / parts;
                    centres.add(IntStream.range(0, from.length)
                            .mapToDouble(k -> from[k] + along * (to[k] - from[k]))
                            .toArray());
                }
            }
        }
        return centres.toArray(double[][]::new);
    }

    private double[] fittedStep(double[] from, double[] to) {
        double[] step = model.divisors();
        Arrays.setAll(step, k -> (to[k] - from[k]) / step[k]);
        return step;
    }

    private double[] keptWeights() {
        return IntStream.range(0, kept.length)
                .mapToDouble(j -> kept[j] ? weights[j] : 0)
                .toArray();
    }

    private double radius(double[] distances, double least) {
        return RobustRadii.of(distances, new int[distances.length], 1, weights, kept, least)[0];
    }

    private OutlierRule balls(double[][] centres, double radius) {
        double[] radii = new double[centres.length];
        Arrays.fill(radii, radius);
        return OutlierRule.of(model.divisors(), Support.of(centres, radii));
    }
}
