package dev.kantor.kernels.search;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Nearest;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** A path through points in order. A position on it is an arc length, and may lie beyond either end. Immutable. */
public final class Polyline {
    private final double[][] vertices;
    private final double[] positions;

    private Polyline(double[][] vertices) {
        this.vertices = vertices;
        positions = Vectors.arcLengths(vertices);
    }

    /** The path through the points, less those that repeat the one before. */
    public static Polyline through(double[][] points) {
        return new Polyline(Vectors.copy(Chains.withoutRepeats(points)));
    }

    public double[][] vertices() {
        return Vectors.copy(vertices);
    }

    public Polyline reversed() {
        return new Polyline(Chains.reversed(vertices));
    }

    public double length() {
        return positions[positions.length - 1];
    }

    /** The point at a position. The first and last segments run on beyond the ends. */
    public double[] at(double position) {
        if (vertices.length == 1) {
            return vertices[0].clone();
        }
        int found = Arrays.binarySearch(positions, position);
        int i = Math.max(0, Math.min(vertices.length - 2, found >= 0 ? found : -found - 2));
        return Chains.between(
                vertices[i], vertices[i + 1], (position - positions[i]) / (positions[i + 1] - positions[i]));
    }

    /**
     * The position of each row: that of its projection on one of the two segments at its nearest vertex. Rows beyond an end
     * get positions beyond it.
     */
    public double[] locate(Measure rows, Run run) {
        double[] located = new double[rows.size()];
        if (vertices.length > 1) {
            Nearest nearest = new Nearest(rows, run);
            nearest.assign(vertices);
            int[] labels = nearest.labels();
            for (Measure.Block block : rows.blocks()) {
                locate(block, labels, located);
            }
        }
        return located;
    }

    private void locate(Measure.Block block, int[] labels, double[] located) {
        double[] row = new double[vertices[0].length];
        for (int j = 0; j < block.size(); j++) {
            for (int k = 0; k < row.length; k++) {
                row[k] = block.column(k)[j];
            }
            located[block.start() + j] = positionNear(labels[block.start() + j], row);
        }
    }

    private double positionNear(int vertex, double[] row) {
        if (vertex == 0) {
            return advance(0, 1, row);
        }
        if (vertex == vertices.length - 1) {
            return length() - advance(vertex, vertex - 1, row);
        }
        double forward = advance(vertex, vertex + 1, row);
        double backward = advance(vertex, vertex - 1, row);
        return positions[vertex] + (forward > backward ? Math.max(0, forward) : -Math.max(0, backward));
    }

    private double advance(int from, int towards, double[] row) {
        double[] origin = vertices[from];
        double[] target = vertices[towards];
        double dot = 0;
        for (int k = 0; k < row.length; k++) {
            dot += (row[k] - origin[k]) * (target[k] - origin[k]);
        }
        return dot / Math.abs(positions[towards] - positions[from]);
    }

    /** The quantiles of the rows' positions. */
    public Quantiles quantiles(Measure rows, Run run) {
        return Quantiles.of(locate(rows, run), rows.masses());
    }

    /** Atoms along the path that quantise rows with these positions well: their density goes as the cube root of the rows'. */
    public double[][] quantising(Quantiles quantiles, int count) {
        int bins = Math.max(1, Math.min(64, quantiles.size() / 8));
        double[][] warp = new double[2][bins + 1];
        warp[1][0] = quantiles.at(0);
        for (int bin = 1; bin <= bins; bin++) {
            double level = (1 - Math.cos(Math.PI * bin / bins)) / 2;
            double mass = level - (1 - Math.cos(Math.PI * (bin - 1) / bins)) / 2;
            warp[1][bin] = quantiles.at(level);
            double width = warp[1][bin] - warp[1][bin - 1];
            warp[0][bin] = warp[0][bin - 1] + Math.cbrt(mass * width * width);
        }
        double[][] atoms = new double[count][];
        for (int i = 0; i < count; i++) {
            atoms[i] = at(Quantiles.interpolated(warp[0], warp[1], warp[0][bins] * (i + 0.5) / count));
        }
        return atoms;
    }

    /**
     * Atoms along the path, each among its share of the rows.
     *
     * @param masses the share of each atom
     * @param evenness from zero, for the middle of each share, to one, for even spacing over the same stretch
     */
    public double[][] atomsFor(Quantiles quantiles, double[] masses, double evenness) {
        double[] places = new double[masses.length];
        double passed = 0;
        for (int i = 0; i < masses.length; i++) {
            places[i] = quantiles.at(passed + masses[i] / 2);
            passed += masses[i];
        }
        int last = masses.length - 1;
        double[][] atoms = new double[masses.length][];
        for (int i = 0; i <= last; i++) {
            double even = places[0] + (places[last] - places[0]) * i / Math.max(1, last);
            atoms[i] = at(places[i] + evenness * (even - places[i]));
        }
        return atoms;
    }
}
