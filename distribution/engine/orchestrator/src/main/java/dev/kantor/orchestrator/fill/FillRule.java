package dev.kantor.orchestrator.fill;

import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.graph.RootedGraph;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Fills each row alone, from the point of a structure that its known cells are nearest to. Immutable.
 *
 * <p>The structure is a set of points, some of them joined by edges; or one point with loadings, which gives the
 * conditional mean of probabilistic PCA (Tipping and Bishop 1999). Points are in the data's units. Distances, loadings
 * and the noise are measured after dividing the columns by {@link #scale()}.
 */
public final class FillRule {
    private final double[] scale;
    private final double[][] points;
    private final int[][] edges;
    private final double[][] loadings;
    private final double noise;
    // The edges, and then each point that has none as a segment of no length.
    private final int[][] segments;

    private FillRule(double[] scale, double[][] points, int[][] edges, double[][] loadings, double noise) {
        require(
                points.length > 0
                        && Stream.of(points, loadings)
                                .flatMap(Arrays::stream)
                                .allMatch(one -> one.length == scale.length),
                "differ in their number of columns");
        require(
                Arrays.stream(scale).allMatch(divisor -> divisor > 0) && (loadings.length == 0 || noise > 0),
                "hold a scale or a noise that is not positive");
        require(
                Arrays.stream(edges)
                        .allMatch(edge ->
                                edge.length == 2 && Arrays.stream(edge).allMatch(i -> i >= 0 && i < points.length)),
                "hold an edge that does not join two points");
        this.scale = scale.clone();
        this.points = copy(points);
        this.edges = Arrays.stream(edges).map(int[]::clone).toArray(int[][]::new);
        this.loadings = copy(loadings);
        this.noise = noise;
        BitSet joined = new BitSet();
        Arrays.stream(edges).flatMapToInt(Arrays::stream).forEach(joined::set);
        segments = Stream.concat(
                        Arrays.stream(this.edges),
                        IntStream.range(0, points.length)
                                .filter(i -> !joined.get(i))
                                .mapToObj(i -> new int[] {i, i}))
                .toArray(int[][]::new);
    }

    /** Throws {@link IllegalArgumentException} if the parts do not agree. Edges count the points from zero. */
    public static FillRule nearest(double[] scale, double[][] points, int[][] edges) {
        return new FillRule(scale, points, edges, new double[0][], 0);
    }

    /** The same for a linear structure, with the variance of the noise in each column. */
    public static FillRule linear(double[] scale, double[] mean, double[][] loadings, double noise) {
        return new FillRule(scale, new double[][] {mean}, new int[0][], loadings, noise);
    }

    /** The rule that fills from a model's own structure. */
    public static FillRule of(Model model) {
        if (model.factors().isPresent()) {
            return linear(model, model.factors().get());
        }
        int count = model.weights().length;
        int joins =
                switch (model.geometry()) {
                    case POINTS -> 0;
                    case PATH -> count - 1;
                    case LOOP -> count;
                };
        return nearest(
                model.divisors(),
                model.atoms(),
                model.graph().map(RootedGraph::edges).orElseGet(() -> IntStream.range(0, joins)
                        .mapToObj(i -> new int[] {i, (i + 1) % count})
                        .toArray(int[][]::new)));
    }

    private static FillRule linear(Model model, Factors factors) {
        double[][] vectors = factors.vectors();
        double variance = model.certificate().dataVariance();
        // A basis has no lengths, so each axis gets an equal share of the explained variance.
        double length =
                factors.kind() == Factors.Kind.BASIS ? Math.sqrt(model.explained() * variance / vectors.length) : 1;
        Arrays.stream(vectors).forEach(vector -> Arrays.setAll(vector, k -> length * vector[k]));
        double rest = Math.max(1e-12, 1 - model.explained()) * variance;
        return linear(
                model.divisors(),
                model.mean(),
                vectors,
                rest / Math.max(1, model.columns().size() - vectors.length));
    }

    public double[] scale() {
        return scale.clone();
    }

    /** The points; for a linear structure, its mean. */
    public double[][] points() {
        return copy(points);
    }

    public int[][] edges() {
        return Arrays.stream(edges).map(int[]::clone).toArray(int[][]::new);
    }

    public double[][] loadings() {
        return copy(loadings);
    }

    public double noise() {
        return noise;
    }

    /** The row with a number in place of each NaN. A row that has none is returned as it is. */
    public double[] filled(double[] row) {
        int[] known = IntStream.range(0, row.length)
                .filter(k -> !Double.isNaN(row[k]))
                .toArray();
        if (known.length == row.length) {
            return row;
        }
        if (known.length == 0 || row.length != scale.length) {
            throw new InputException("A row to fill needs " + scale.length + " cells, and a number in at least one.");
        }
        double[] filled = loadings.length > 0 ? conditionalMean(row, known) : nearestPoint(row, known);
        Arrays.stream(known).forEach(k -> filled[k] = row[k]);
        return filled;
    }

    private double[] nearestPoint(double[] row, int[] known) {
        int[] best = segments[0];
        double bestAlong = 0;
        double least = Double.POSITIVE_INFINITY;
        for (int[] segment : segments) {
            double toStart = 0;
            double reach = 0;
            double length = 0;
            for (int k : known) {
                double offset = (row[k] - points[segment[0]][k]) / scale[k];
                double step = (points[segment[1]][k] - points[segment[0]][k]) / scale[k];
                toStart += offset * offset;
                reach += offset * step;
                length += step * step;
            }
            double along = length > 0 ? Math.max(0, Math.min(1, reach / length)) : 0.5;
            double squared = toStart - along * (2 * reach - along * length);
            if (squared < least) {
                least = squared;
                best = segment;
                bestAlong = along;
            }
        }
        double[] point = points[best[0]].clone();
        for (int k = 0; k < point.length; k++) {
            point[k] += bestAlong * (points[best[1]][k] - point[k]);
        }
        return point;
    }

    /** With W the loadings in the known columns, the scores solve (WᵀW + noise I) z = Wᵀ (row − mean). */
    private double[] conditionalMean(double[] row, int[] known) {
        int rank = loadings.length;
        double[][] system = new double[rank][rank + 1];
        for (int a = 0; a < rank; a++) {
            system[a][a] = noise;
            for (int k : known) {
                system[a][rank] += loadings[a][k] * (row[k] - points[0][k]) / scale[k];
                for (int b = 0; b < rank; b++) {
                    system[a][b] += loadings[a][k] * loadings[b][k];
                }
            }
        }
        // Gauss–Jordan elimination, which needs no pivoting on a positive definite matrix.
        for (int pivot = 0; pivot < rank; pivot++) {
            for (int a = 0; a < rank; a++) {
                double factor = a == pivot ? 0 : system[a][pivot] / system[pivot][pivot];
                for (int b = pivot; b <= rank; b++) {
                    system[a][b] -= factor * system[pivot][b];
                }
            }
        }
        double[] point = points[0].clone();
        for (int a = 0; a < rank; a++) {
            for (int k = 0; k < point.length; k++) {
                point[k] += system[a][rank] / system[a][a] * loadings[a][k] * scale[k];
            }
        }
        return point;
    }

    private static double[][] copy(double[][] rows) {
        return Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new);
    }

    private static void require(boolean holds, String otherwise) {
        if (!holds) {
            throw new IllegalArgumentException("the parts of the rule for filling " + otherwise);
        }
    }
}
