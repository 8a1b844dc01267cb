package dev.kantor.orchestrator.geometry;

import java.util.stream.IntStream;

/**
 * Finds the nearest point of a set of segments. Runs of about √m segments are wrapped in balls, and a run whose ball is
 * farther than the nearest vertex so far is skipped, so a search costs about O(√m) distances and is still exact.
 */
public final class SegmentIndex {
    /**
     * The nearest point.
     *
     * @param along how far along its segment it lies, from zero to one
     * @param vertex the nearest vertex, which need not be an end of that segment
     */
    public record SegmentProjection(
            int segment, double along, double position, double distance, int vertex, boolean clamped) {}

    private final boolean closed;
    private final double[][] vertices;
    private final int[][] segments;
    private final double[][] steps;
    private final double[] squaredLengths;
    private final double[] positions;
    // The first segment of each run, and then the number of segments.
    private final int[] runs;
    private final double[][] centres;
    private final double[] radii;

    /** A path or a loop. A single point is a segment of no length. */
    public SegmentIndex(double[][] vertices, boolean closed) {
        this(
                vertices,
                IntStream.range(0, closed ? vertices.length : Math.max(1, vertices.length - 1))
                        .mapToObj(i -> new int[] {i, (i + 1) % vertices.length})
                        .toArray(int[][]::new),
                closed);
    }

    /** Any pairs of vertices. Positions run through them in order, and the search is fastest if they form chains. */
    public SegmentIndex(double[][] vertices, int[][] segments, boolean closed) {
        this.closed = closed;
        this.vertices = vertices;
        this.segments = segments;
        steps = new double[segments.length][vertices[0].length];
        squaredLengths = new double[segments.length];
        positions = new double[segments.length + 1];
        for (int i = 0; i < segments.length; i++) {
            for (int k = 0; k < steps[i].length; k++) {
                steps[i][k] = vertices[segments[i][1]][k] - vertices[segments[i][0]][k];
            }
            squaredLengths[i] = Points.dot(steps[i], steps[i]);
            positions[i + 1] = positions[i] + Math.sqrt(squaredLengths[i]);
        }
        runs = runs(segments);
        centres = new double[runs.length - 1][];
        radii = new double[centres.length];
        for (int run = 0; run < centres.length; run++) {
            centres[run] = vertices[segments[(runs[run] + runs[run + 1]) / 2][0]];
            for (int i = runs[run]; i < runs[run + 1]; i++) {
                for (int vertex : segments[i]) {
                    radii[run] = Math.max(radii[run], Points.distance(centres[run], vertices[vertex]) * (1 + 1e-9));
                }
            }
        }
    }

    /** A run also ends where a chain does, which keeps its ball small. */
    private static int[] runs(int[][] segments) {
        int longest = (int) Math.ceil(Math.sqrt(segments.length / 2.0));
        IntStream.Builder starts = IntStream.builder().add(0);
        int start = 0;
        for (int i = 1; i < segments.length; i++) {
            if (i - start == longest || segments[i][0] != segments[i - 1][1]) {
                starts.add(i);
                start = i;
            }
        }
        return starts.add(segments.length).build().toArray();
    }

    public double length() {
        return positions[steps.length];
    }

    public SegmentProjection nearest(double[] point) {
        double[] toCentres = new double[centres.length];
        double toVertex = Double.POSITIVE_INFINITY;
        for (int run = 0; run < centres.length; run++) {
            toCentres[run] = Points.squaredDistance(point, centres[run]);
            toVertex = toCentres[run] < toVertex ? toCentres[run] : toVertex;
        }
        double reach = Math.sqrt(toVertex) * (1 + 1e-9);
        NearestSoFar search = new NearestSoFar(point);
        for (int run = 0; run < centres.length; run++) {
            if (toCentres[run] <= (reach + radii[run]) * (reach + radii[run])) {
                for (int i = runs[run]; i < runs[run + 1]; i++) {
                    search.visit(i);
                }
            }
        }
        return search.projection();
    }

    private final class NearestSoFar {
        private final double[] point;
        private double toLine = Double.POSITIVE_INFINITY;
        private double toVertex = Double.POSITIVE_INFINITY;
        private int segment;
        private int vertex;
        private double along;

        NearestSoFar(double[] point) {
            this.point = point;
        }

        void visit(int i) {
            double[] corner = vertices[segments[i][0]];
            double[] step = steps[i];
            double toStart = 0;
            double toEnd = 0;
            double reach = 0;
            for (int k = 0; k < point.length; k++) {
                double offset = point[k] - corner[k];
                toStart += offset * offset;
                toEnd += (offset - step[k]) * (offset - step[k]);
                reach += offset * step[k];
            }
            if (toStart < toVertex || toEnd < toVertex) {
                vertex = segments[i][toEnd < toStart ? 1 : 0];
                toVertex = toEnd < toStart ? toEnd : toStart;
            }
            double share = reach <= 0 ? 0 : reach >= squaredLengths[i] ? 1 : reach / squaredLengths[i];
            double squared = share == 0 ? toStart : share == 1 ? toEnd : toStart - share * reach;
            if (squared < toLine) {
                toLine = squared;
                segment = i;
                along = share;
            }
        }

        SegmentProjection projection() {
            double squared = 0;
            for (int k = 0; k < point.length; k++) {
                double offset = point[k] - vertices[segments[segment][0]][k] - along * steps[segment][k];
                squared += offset * offset;
            }
            double position = along == 1
                    ? positions[segment + 1]
                    : positions[segment] + along * (positions[segment + 1] - positions[segment]);
            boolean clamped =
                    !closed && (position == 0 || position == length()) && Math.sqrt(squared) > 1e-12 * length();
            return new SegmentProjection(segment, along, position, Math.sqrt(squared), vertex, clamped);
        }
    }
}
