package dev.kantor.kernels.search;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.KMeans;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Rough guesses at the way that a curve takes through the rows. The principal axis suits a gentle curve but cuts
 * across a spiral, so the others join k-means centres, at several resolutions.
 */
public final class Courses {
    private static final int ELLIPSE_POINTS = 24;
    private static final int ANGLES = 6;

    private Courses() {}

    /**
     * Open paths: the guide's own, the principal axis, and for each number of centres the longest path of their
     * spanning tree, a short route through them all, and the like between the guide's ends.
     */
    public static List<Polyline> paths(Measure rows, int[] centreCounts, Steering steering, Run run) {
        List<double[][]> paths = new ArrayList<>(steering.ownPaths());
        double[] axis = PrincipalAxes.of(rows, run).axes(1)[0];
        paths.add(steering.oriented(new double[][] {Vectors.scaled(axis, -1), axis}));
        for (double[][] centres : centres(rows, centreCounts, run)) {
            paths.addAll(steering.pathsOver(centres));
            addIfNew(paths, steering.oriented(SpanningTree.longestPath(centres)));
            addIfNew(paths, steering.oriented(Tour.through(centres, Tour.ANYWHERE, Tour.ANYWHERE)));
        }
        return paths.stream().map(Polyline::through).toList();
    }

    /** Lines that cross the principal axis at even angles, in the plane of the first two axes. */
    static List<Polyline> obliqueLines(Measure rows, Steering steering, Run run) {
        if (rows.dimension() == 1) {
            return List.of();
        }
        double[][] axes = PrincipalAxes.of(rows, run).axes(2);
        List<Polyline> lines = new ArrayList<>();
        for (int turn = 1; turn < ANGLES; turn++) {
            double[] end = Vectors.scaled(axes[0], Math.cos(Math.PI * turn / ANGLES));
            Vectors.addTo(end, Math.sin(Math.PI * turn / ANGLES), axes[1]);
            lines.add(Polyline.through(steering.oriented(new double[][] {Vectors.scaled(end, -1), end})));
        }
        return lines;
    }

    /** Paths that end where they begin: the guide's path, the principal ellipse, and tours of the centres. */
    static List<Polyline> loops(Measure rows, int[] centreCounts, Steering steering, Run run) {
        List<double[][]> loops = new ArrayList<>();
        for (double[][] path : steering.ownPaths()) {
            loops.add(Chains.with(path, path.length, path[0]));
        }
        loops.add(ellipse(PrincipalAxes.of(rows, run)));
        for (double[][] centres : centres(rows, centreCounts, run)) {
            loops.add(Tour.through(centres, 0, 0));
        }
        return loops.stream().map(Polyline::through).toList();
    }

    private static double[][][] centres(Measure rows, int[] counts, Run run) {
        double[][][] centres = new double[counts.length][][];
        run.forEach(
                counts.length,
                i -> centres[i] = KMeans.centres(rows, counts[i], run, run.random("centres " + counts[i]))
                        .points());
        return centres;
    }

    private static void addIfNew(List<double[][]> paths, double[][] path) {
        for (double[][] known : paths) {
            if (Arrays.deepEquals(known, path) || Arrays.deepEquals(known, Chains.reversed(path))) {
                return;
            }
        }
        paths.add(path);
    }

    private static double[][] ellipse(PrincipalAxes principal) {
        double[] variances = principal.variances();
        double[][] axes = principal.axes(Math.min(2, variances.length));
        double[][] ellipse = new double[ELLIPSE_POINTS + 1][variances.length];
        for (int i = 0; i <= ELLIPSE_POINTS; i++) {
            for (int k = 0; k < axes.length; k++) {
                double phase = 2 * Math.PI * i / ELLIPSE_POINTS - k * Math.PI / 2;
                Vectors.addTo(ellipse[i], Math.sqrt(2 * variances[k]) * Math.cos(phase), axes[k]);
            }
        }
        return ellipse;
    }
}
