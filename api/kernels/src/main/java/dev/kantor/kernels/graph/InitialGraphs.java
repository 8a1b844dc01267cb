package dev.kantor.kernels.graph;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Chains;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Rough graphs through the rows, from which the iterations start. The principal axis suits a gentle curve but cuts
 * across a spiral, so the others join k-means centres, at several resolutions. Clutter draws centres away from the
 * structure, so they are also found for the dense rows alone.
 */
final class InitialGraphs {
    static final int ROWS_FOR_A_CENTRE = 3;

    /** So few centres stand for whole groups of rows, and the shortest way to join them need not be the right one. */
    private static final int FEW_CENTRES = 8;

    private static final int NEIGHBOURS = 10;
    private static final int MOST_PROBES = 1000;
    private static final int MOST_LEAVES = 24;
    /** A path is joined anew at a gap that lacks this many rows. */
    private static final double LEAST_GAP = 5;
    /** An end branch of a spanning tree is taken for noise up to this many steps between centres. */
    private static final double SPUR = 1.6;

    private final List<Centres> summaries = new ArrayList<>();
    private final int[] counts;

    /** Summarises the rows by each of these numbers of centres that they can afford. */
    InitialGraphs(RowSample rows, int[] counts, Run run) {
        this.counts = counts;
        Measure[] sets = {rows.measure, dense(rows)};
        Centres[][] found = new Centres[sets.length][];
        run.forEach(sets.length, i -> {
            int most = Math.max(i == 0 ? counts[0] : 0, sets[i].size() / ROWS_FOR_A_CENTRE);
            int[] afforded =
                    Arrays.stream(counts).filter(count -> count <= most).toArray();
            found[i] = DivisiveKMeans.centres(sets[i], afforded, run).stream()
                    .filter(points -> points.length >= 2)
                    .map(Centres::new)
                    .toArray(Centres[]::new);
        });
        Arrays.stream(found).flatMap(Arrays::stream).forEachOrdered(summaries::add);
    }

    /** Takes in finer centres. A graph that needed them has no use for those that are far coarser. */
    void addAll(InitialGraphs finer) {
        summaries.removeIf(centres -> 8 * centres.points.length < finer.counts[0]);
        summaries.addAll(finer.summaries);
    }

    List<Graph> paths(GuideEvidence guide) {
        List<Graph> paths = new ArrayList<>();
        for (Centres centres : summaries) {
            addIfNew(paths, Route.path(centres, Route.ANYWHERE, Route.ANYWHERE));
            addIfNew(paths, Centres.pruned(centres.forest(1), 0, 2));
            if (centres.points.length <= FEW_CENTRES) {
                opened(Route.loop(centres)).forEach(path -> addIfNew(paths, path));
            }
            if (guide.hasEnds()) {
                addIfNew(paths, Route.path(centres, nearest(centres, guide.start), nearest(centres, guide.end)));
            }
        }
        for (int count : counts) {
            guide.course(count).ifPresent(course -> addIfNew(paths, course));
        }
        return paths;
    }

    /** The paths that a loop leaves without its longest edge, and without its second longest. */
    private static List<Graph> opened(Graph loop) {
        int size = loop.nodes.length;
        return IntStream.range(0, size)
                .boxed()
                .sorted(Comparator.comparingDouble(edge -> (float) -loop.edgeLength(edge)))
                .limit(2)
                .map(edge -> Graph.path(IntStream.rangeClosed(1, size)
                        .mapToObj(step -> loop.nodes[(edge + step) % size])
                        .toArray(double[][]::new)))
                .toList();
    }

    /** The other ways to join the two parts of a path that its widest gap leaves. Centres are often too coarse to see it. */
    static List<Graph> rejoined(PrincipalGraph path) {
        Gaps.Gap gap = Gaps.widest(path.noise);
        Graph graph = path.graph();
        double[][] before = part(graph, arc -> arc <= gap.from());
        double[][] after = part(graph, arc -> arc >= gap.to());
        if (gap.missing() < LEAST_GAP || before.length == 0 || after.length == 0) {
            return List.of();
        }
        return List.of(
                joined(after, before), joined(Chains.reversed(before), after), joined(before, Chains.reversed(after)));
    }

    private static double[][] part(Graph path, DoublePredicate holdsArc) {
        return IntStream.range(0, path.branches[0].length)
                .filter(i -> holdsArc.test(path.arcs[0][i]))
                .mapToObj(i -> path.nodes[path.branches[0][i]])
                .toArray(double[][]::new);
    }

    private static Graph joined(double[][] first, double[][] second) {
        return Graph.path(
                Stream.concat(Arrays.stream(first), Arrays.stream(second)).toArray(double[][]::new));
    }

    private static int nearest(Centres centres, double @Nullable [] point) {
        return point == null ? Route.ANYWHERE : RowSample.nearest(centres.points, point);
    }

    List<Graph> loops() {
        List<Graph> loops = new ArrayList<>();
        for (Centres centres : summaries) {
            addIfNew(loops, Route.loop(centres));
        }
        return loops;
    }

    /** Spanning forests of this many trees. One tree is left out unless it forks. */
    List<Graph> forests(int pieces) {
        List<Graph> forests = new ArrayList<>();
        for (Centres centres : summaries) {
            Graph forest = centres.forest(pieces);
            forest = Centres.pruned(
                    forest,
                    SPUR * forest.length() / forest.edges.length * (centres.points.length > 10 ? 1 : 0),
                    MOST_LEAVES);
            if (forest.pieces() == pieces && forest.leaves() > 2) {
                addIfNew(forests, forest);
            }
            if (forest.pieces() == pieces && centres.points.length <= FEW_CENTRES) {
                Centres.withSteinerPoint(forest).ifPresent(forked -> addIfNew(forests, forked));
            }
        }
        return forests;
    }

    /** A segment through each of so many k-means centres. Unlike a spanning forest, it never loses a piece. */
    static Graph segments(RowSample rows, int pieces, Run run) {
        Measure centres = KMeans.centres(rows.measure, pieces, run, run.random("pieces"));
        double reach = Math.sqrt(Math.max(1e-6, rows.measure.variance() - centres.variance()));
        double[][] ends = new double[2 * pieces][];
        int[][] edges = new int[pieces][];
        for (int i = 0; i < ends.length; i++) {
            ends[i] = centres.point(i / 2 % centres.size());
            Vectors.addTo(ends[i], i % 2 == 0 ? -reach : reach, rows.axis);
            edges[i / 2] = new int[] {i - 1, i};
        }
        return Graph.forest(ends, edges);
    }

    static Graph axis(RowSample rows) {
        double reach = Math.sqrt(rows.measure.momentsAbout(new double[rows.dimension()])[0]);
        return Graph.path(new double[][] {Vectors.scaled(rows.axis, -reach), Vectors.scaled(rows.axis, reach)});
    }

    /** The ellipse in the first two axes that has the rows' variances. */
    static Graph ellipse(RowSample rows) {
        double[] variances = rows.measure.momentsAbout(new double[rows.dimension()]);
        double[][] points = new double[12][rows.dimension()];
        for (int i = 0; i < points.length; i++) {
            for (int k = 0; k < Math.min(2, variances.length); k++) {
                points[i][k] =
                        Math.sqrt(2 * variances[k]) * Math.cos(2 * Math.PI * i / points.length - k * Math.PI / 2);
            }
        }
        return Graph.loop(points);
    }

    private static void addIfNew(List<Graph> graphs, Graph graph) {
        if (!(graph.length() > 0)) {
            return;
        }
        for (Graph known : graphs) {
            if (Math.abs(known.length() - graph.length()) <= 1e-9 * graph.length()) {
                return;
            }
        }
        graphs.add(graph);
    }

    /** The rows whose tenth neighbour is near: the lower of two classes of its log distance, by Otsu's threshold. */
    private static Measure dense(RowSample rows) {
        if (rows.size() <= 3 * NEIGHBOURS) {
            return Measure.of(new double[][] {rows.points[0]});
        }
        double[] remoteness = new double[rows.size()];
        double[] nearest = new double[NEIGHBOURS + 1];
        int stride = (rows.size() + MOST_PROBES - 1) / MOST_PROBES;
        for (int j = 0; j < remoteness.length; j++) {
            remoteness[j] = Math.log(1e-30 + toLastNeighbour(rows.points, j, stride, nearest));
        }
        double threshold = threshold(remoteness.clone());
        Measure.Builder dense = Measure.builder(rows.dimension());
        for (int j = 0; j < remoteness.length; j++) {
            if (remoteness[j] <= threshold) {
                dense.add(rows.points[j], rows.masses[j]);
            }
        }
        return dense.build();
    }

    private static double toLastNeighbour(double[][] points, int row, int stride, double[] nearest) {
        Arrays.fill(nearest, Double.MAX_VALUE);
        for (int other = row % stride; other < points.length; other += stride) {
            double square = Vectors.squaredDistance(points[row], points[other]);
            int place = NEIGHBOURS;
            if (square < nearest[place]) {
                for (; place > 0 && nearest[place - 1] > square; place--) {
                    nearest[place] = nearest[place - 1];
                }
                nearest[place] = square;
            }
        }
        return nearest[NEIGHBOURS];
    }

    private static double threshold(double[] values) {
        Arrays.sort(values);
        double mean = Arrays.stream(values).average().orElseThrow();
        double sum = 0;
        double best = -1;
        double threshold = values[values.length - 1];
        for (int size = 1; size < values.length; size++) {
            sum += values[size - 1] - mean;
            double between = sum * sum / size / (values.length - size);
            if (4 * size >= values.length && between > best) {
                best = between;
                threshold = values[size - 1];
            }
        }
        return threshold;
    }
}
