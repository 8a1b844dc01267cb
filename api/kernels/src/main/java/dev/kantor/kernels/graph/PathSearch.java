package dev.kantor.kernels.graph;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Samples;
import dev.kantor.kernels.graph.GraphSpline.Smoothing;
import java.util.ArrayList;
import java.util.List;

/**
 * The search for the best path, which also settles what loops and trees are searched with: the sample, the centres
 * that start a graph, and the number of directions in which noise is counted.
 */
final class PathSearch {
    static final int FIRST_SAMPLE = 1000;

    private static final int[] FIRST_CENTRES = {3, 4, 5, 6, 7, 8, 11, 16, 23, 32, 45, 64, 90, 128};
    private static final int MOST_CENTRES = 2048;
    private static final int ROWS_FOR_A_CENTRE = 8;
    /** A path needs about this many centres for each radian that it turns. */
    private static final double CENTRES_FOR_A_RADIAN = 8;
    /** But more are no use once they lie this few deviations of the noise apart. */
    private static final double LEAST_SPACING = 2.5;

    private static final double LEAST_COUNTED = 2;
    private static final double FURTHER_COUNTED = 8;
    /** The share of the variance that a curve may leave, and still explain the rows well. */
    private static final double WELL_EXPLAINED = 0.25;
    /** What a graph pays, in nats a row, for each of the first few rows that are missing from its widest gap. */
    private static final double GAP_PRICE = 0.003;

    private static final double MOST_MISSING = 15;

    private static final int LEAST_FINAL_SAMPLE = 2500;
    private static final int ROWS_FOR_A_FREEDOM = 30;
    private static final int FINAL_ITERATIONS = 4;
    private static final int FAINT_ITERATIONS = 12;

    final Measure data;
    final Reduction reduction;
    final GuideEvidence guide;
    final InitialGraphs starts;
    RowSample rows;
    Ranking ranking;

    private final double directions;
    private final Run run;
    // The best of many starts owes something to luck, and this one does not, so it wins a near tie.
    private final PrincipalGraph fromAxis;
    private List<PrincipalGraph> started;

    PathSearch(Measure data, Guide known, Run run) {
        this.data = data;
        this.run = run;
        Measure sample = Samples.of(data, FIRST_SAMPLE, run.random("graph sample"));
        reduction = new Reduction(data, run);
        rows = reduction.reduced(sample);
        guide = new GuideEvidence(known, reduction, run);
        starts = new InitialGraphs(rows, FIRST_CENTRES, run);
        List<Graph> graphs = new ArrayList<>(List.of(InitialGraphs.axis(rows)));
        graphs.addAll(starts.paths(guide));
        started = Ranking.started(graphs, rows, run);
        fromAxis = started.get(0);
        directions = countedDirections(started);
        ranking = Ranking.narrowed(started, fromAxis, this::guidedCost, run);
        int centres = FIRST_CENTRES[FIRST_CENTRES.length - 1];
        while (needsMoreThan(centres) && run.mayContinue()) {
            centres *= 2;
            searchAgain(centres);
        }
        List<PrincipalGraph> rejoined = Ranking.started(InitialGraphs.rejoined(ranking.best()), rows, run);
        ranking = ranking.challenged(rejoined, this::guidedCost, run);
    }

    /**
     * Measured noise has structure, such as batches, which a longer path can follow. Counting all of its directions
     * would pay for that. So at most two count where a curve explains the rows, and more as it explains less.
     */
    private static double countedDirections(List<PrincipalGraph> graphs) {
        double filled = cheapest(graphs, 1).directions;
        double unexplained = cheapest(graphs, Math.min(LEAST_COUNTED, filled)).unexplained();
        return Math.min(filled, LEAST_COUNTED + FURTHER_COUNTED * Math.max(0, unexplained - WELL_EXPLAINED));
    }

    private static NoiseModel cheapest(List<PrincipalGraph> graphs, double directions) {
        double[] costs =
                graphs.stream().mapToDouble(graph -> graph.cost(directions)).toArray();
        int best = 0;
        for (int i = 1; i < costs.length; i++) {
            best = costs[i] < costs[best] - 1e-6 ? i : best;
        }
        return graphs.get(best).noise;
    }

    private boolean needsMoreThan(int centres) {
        return centres < MOST_CENTRES
                && 2 * centres * InitialGraphs.ROWS_FOR_A_CENTRE <= data.size()
                && CENTRES_FOR_A_RADIAN * ranking.best().graph().turning() > centres
                && ranking.best().noise.length()
                        > LEAST_SPACING * centres * ranking.best().noise.deviation();
    }

    private void searchAgain(int centres) {
        rows = sample(ROWS_FOR_A_CENTRE * centres);
        InitialGraphs finer = new InitialGraphs(rows, new int[] {centres}, run);
        starts.addAll(finer);
        started = new ArrayList<>(Ranking.started(finer.paths(guide), rows, run));
        started.add(ranking.best().on(rows, run).after(2, run));
        ranking = Ranking.narrowed(started, null, this::guidedCost, run);
    }

    private RowSample sample(int size) {
        return reduction.reduced(Samples.of(data, size, run.random("graph sample " + size)));
    }

    /** The description length of a row, in nats. */
    double cost(PrincipalGraph graph) {
        return graph.cost(directions)
                + GAP_PRICE * Math.min(MOST_MISSING, Gaps.widest(graph.noise).missing());
    }

    /** About how much the difference between two graphs' costs would change with another sample of rows. */
    double samplingError() {
        return 1.2 * Math.sqrt(directions / rows.count);
    }

    private double guidedCost(PrincipalGraph path) {
        return cost(path) + guide.straying(path) - guide.information(path);
    }

    /** The ranking of the paths if their ends may lie anywhere. */
    Ranking unguided() {
        if (!guide.hasEnds()) {
            return ranking;
        }
        List<PrincipalGraph> field = new ArrayList<>(started);
        field.add(ranking.best());
        return Ranking.narrowed(field, fromAxis, this::cost, run);
    }

    /** The graph, smoothed on as many rows as its bends need. */
    PrincipalGraph refined(PrincipalGraph graph) {
        // Axes that leave out much noise were partly chosen by it, and what they keep of it looks like bends.
        boolean narrow = graph.hasNarrowNoise() && reduction.varianceLeftOut() < PrincipalGraph.NARROW_NOISE;
        // Where no path stands out, the cheapest iterate is a stub that has hardly left its start.
        boolean faint = graph.graph().isPath() && !graph.standsOut();
        if (faint && graph.noise.length() < graph.noise.deviation()) {
            // A point is the briefest description of a handful of rows, but it orders nothing.
            return PrincipalGraph.from(InitialGraphs.axis(rows), rows, run);
        }
        Smoothing smoothing = narrow || faint ? Smoothing.LIGHT : Smoothing.FIRM;
        int iterations = faint ? FAINT_ITERATIONS : FINAL_ITERATIONS;
        if (graph.rows().size() >= data.size()) {
            return narrow || faint ? graph.after(iterations, smoothing, run) : graph;
        }
        PrincipalGraph best = graph;
        for (int size = LEAST_FINAL_SAMPLE; best.rows().size() < data.size() && run.mayContinue(); size *= 2) {
            if (size > best.rows().size()) {
                best = best.on(sample(size), run).after(iterations, smoothing, run);
            }
            if (ROWS_FOR_A_FREEDOM * best.freedom <= size || size >= ROWS_FOR_A_FREEDOM * MOST_CENTRES) {
                break;
            }
        }
        return best;
    }
}
