package dev.kantor.kernels.search;

import dev.kantor.api.Guide;
import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The user's guide as a search uses it: paths that obey it, and a measure of how far a path strays from it. */
public final class Steering {
    private static final int CHECKPOINTS = 32;

    private final double @Nullable [] start;
    private final double @Nullable [] end;
    private final @Nullable Polyline course;

    /** Moves the guide's ends to their nearest rows, so that a remote point pulls no harder than a close one. */
    public Steering(Guide guide, Measure rows) {
        start = guide.start().map(point -> nearestRow(rows, point)).orElse(null);
        end = guide.end().map(point -> nearestRow(rows, point)).orElse(null);
        course = guide.course().map(path -> Polyline.through(path.points())).orElse(null);
    }

    private static double[] nearestRow(Measure rows, double[] point) {
        return rows.point(Chains.nearest(rows.points(), point));
    }

    /** The squared distances of a path's ends from the guide's, plus its mean squared distance from the guide's path. */
    public double straying(double[][] path) {
        double straying = 0;
        if (start != null) {
            straying += Vectors.squaredDistance(path[0], start);
        }
        if (end != null) {
            straying += Vectors.squaredDistance(path[path.length - 1], end);
        }
        if (course != null) {
            Polyline line = Polyline.through(path);
            for (int i = 0; i < CHECKPOINTS; i++) {
                double share = (i + 0.5) / CHECKPOINTS;
                straying += Vectors.squaredDistance(line.at(share * line.length()), course.at(share * course.length()))
                        / CHECKPOINTS;
            }
        }
        return straying;
    }

    /** The path, turned round if it then strays less. */
    double[][] oriented(double[][] path) {
        double[][] reversed = Chains.reversed(path);
        return straying(reversed) < straying(path) - Chains.TIE ? reversed : path;
    }

    /** The paths that the guide spells out by itself. */
    List<double[][]> ownPaths() {
        List<double[][]> paths = new ArrayList<>();
        if (course != null) {
            paths.add(course.vertices());
        }
        if (start != null && end != null) {
            paths.add(new double[][] {start, end});
        }
        return paths;
    }

    /** Paths over the centres that begin and end where the guide asks. */
    List<double[][]> pathsOver(double[][] centres) {
        int first = start == null ? Tour.ANYWHERE : Chains.nearest(centres, start);
        int last = end == null ? Tour.ANYWHERE : Chains.nearest(centres, end);
        if (start == null && end == null) {
            return List.of();
        }
        SpanningTree tree = new SpanningTree(centres, start == null ? last : first);
        double[][] branch = tree.pathTo(start == null || end == null ? tree.deepest() : last);
        return List.of(oriented(branch), Tour.through(centres, first, last));
    }
}
