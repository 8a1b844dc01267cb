package dev.kantor.orchestrator;

import java.util.stream.IntStream;

/**
 * Finds the nearest point of a polyline. Runs of about √m segments are wrapped in balls, and a run whose ball is
 * farther than the nearest vertex so far is skipped, so a search costs about O(√m) distances and is still exact.
 */
final class SegmentIndex {
    /**
     * The nearest point.
     *
     * @param along how far along its segment it lies, from zero to one
     * @param vertex the nearest vertex, which need not be an end of that segment
     */
    record Foot(int segment, double along, double position, double distance, int vertex, boolean clamped) {}

    private final int vertexCount;
    private final boolean closed;
    // One more than the segments: a loop repeats its first vertex, and a single point is a segment of no length.
    private final double[][] corners;
    private final double[][] steps;
    private final double[] squaredLengths;
    private final double[] positions;
    private final int runLength;
    private final double[][] centres;
    private final double[] radii;

    SegmentIndex(double[][] vertices, boolean closed) {
        this.closed = closed;
        vertexCount = vertices.length;
        int segments = closed ? vertexCount : Math.max(1, vertexCount - 1);
        corners = IntStream.rangeClosed(0, segments)
                .mapToObj(i -> vertices[i % vertices.length])
                .toArray(double[][]::new);
        steps = new double[segments][vertices[0].length];
        squaredLengths = new double[segments];
        positions = new double[segments + 1];
        for (int i = 0; i < segments; i++) {
            for (int k = 0; k < steps[i].length; k++) {
                steps[i][k] = corners[i + 1][k] - corners[i][k];
            }
            squaredLengths[i] = Points.dot(steps[i], steps[i]);
            positions[i + 1] = positions[i] + Math.sqrt(squaredLengths[i]);
        }
        runLength = (int) Math.ceil(Math.sqrt(segments / 2.0));
        centres = new double[(segments + runLength - 1) / runLength][];
        radii = new double[centres.length];
        for (int run = 0; run < centres.length; run++) {
            int last = Math.min(segments, (run + 1) * runLength);
            centres[run] = corners[(run * runLength + last) / 2];
            for (int i = run * runLength; i <= last; i++) {
                radii[run] =
                        Math.max(radii[run], Math.sqrt(Points.squaredDistance(centres[run], corners[i])) * (1 + 1e-9));
            }
        }
    }

    double length() {
        return positions[steps.length];
    }

    Foot nearest(double[] point) {
        double[] toCentres = new double[centres.length];
        double toVertex = Double.POSITIVE_INFINITY;
        for (int run = 0; run < centres.length; run++) {
            toCentres[run] = Points.squaredDistance(point, centres[run]);
            toVertex = toCentres[run] < toVertex ? toCentres[run] : toVertex;
        }
        double reach = Math.sqrt(toVertex) * (1 + 1e-9);
        Search search = new Search(point);
        for (int run = 0; run < centres.length; run++) {
            if (toCentres[run] <= (reach + radii[run]) * (reach + radii[run])) {
                for (int i = run * runLength; i < Math.min(steps.length, (run + 1) * runLength); i++) {
                    search.visit(i);
                }
            }
        }
        return search.foot();
    }

    private final class Search {
        private final double[] point;
        private double toLine = Double.POSITIVE_INFINITY;
        private double toVertex = Double.POSITIVE_INFINITY;
        private int segment;
        private int vertex;
        private double along;

        Search(double[] point) {
            this.point = point;
        }

        void visit(int i) {
            double[] corner = corners[i];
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
                vertex = toEnd < toStart ? (i + 1) % vertexCount : i;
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

        Foot foot() {
            double squared = 0;
            for (int k = 0; k < point.length; k++) {
                double offset = point[k] - corners[segment][k] - along * steps[segment][k];
                squared += offset * offset;
            }
            double position = along == 1
                    ? positions[segment + 1]
                    : positions[segment] + along * (positions[segment + 1] - positions[segment]);
            boolean clamped =
                    !closed && (position == 0 || position == length()) && Math.sqrt(squared) > 1e-12 * length();
            return new Foot(segment, along, position, Math.sqrt(squared), vertex, clamped);
        }
    }
}
