package dev.kantor.kernels.graph;

import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Run;
import dev.kantor.kernels.search.Chains;
import dev.kantor.kernels.search.Polyline;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The atoms from which a fit starts. They depend on the pilot and on their number alone, so a fit can be repeated. */
final class TrialStarts {
    final Quantiser quantiser;
    final Geometry geometry;
    final boolean fixedMasses;
    final List<double[]> remote;

    private final CleanPoints clean;
    private final boolean backwards;
    private final Run run;

    TrialStarts(CleanPoints clean, ShapeFamily family, Geometry geometry, boolean fixedMasses, Run run) {
        this.clean = clean;
        this.geometry = geometry;
        this.fixedMasses = fixedMasses;
        this.run = run;
        quantiser = new Quantiser(clean.noise);
        remote = fixedMasses ? List.of() : clean.remoteRows();
        backwards = geometry == Geometry.PATH && family.runsBackwards(clean.noise.projections.graph.nodes());
    }

    Estimate of(int atoms) {
        int visits = Math.max(0, Math.min(remote.size(), Math.min(atoms / 2, atoms - quantiser.leastAtoms())));
        Estimate start = fixedMasses && geometry == Geometry.PATH
                ? joined(atQuantiles(atoms), geometry)
                : quantiser.atoms(atoms - visits);
        for (double[] row : remote.subList(0, visits)) {
            start = visiting(start, row);
        }
        return backwards ? joined(Chains.reversed(start.atoms().points()), geometry) : start;
    }

    private double[][] atQuantiles(int atoms) {
        double[] masses = new double[atoms];
        Arrays.fill(masses, 1.0 / atoms);
        Polyline path = Polyline.through(clean.noise.projections.graph.nodes);
        return path.atomsFor(path.quantiles(clean.measure(), run), masses, 0);
    }

    private Estimate visiting(Estimate start, double[] row) {
        double[][] points = start.atoms().points();
        if (geometry != Geometry.POINTS) {
            return joined(Chains.visiting(points, row, geometry == Geometry.LOOP), geometry);
        }
        int[][] edges = start.edges().orElseThrow();
        int[][] moreEdges = Arrays.copyOf(edges, edges.length + 1);
        moreEdges[edges.length] = new int[] {RowSample.nearest(points, row), points.length};
        double[][] more = Arrays.copyOf(points, points.length + 1);
        more[points.length] = row;
        return Quantiser.estimate(more, moreEdges);
    }

    /** The points of a path or a loop, with its edges. */
    static Estimate joined(double[][] points, Geometry geometry) {
        int count = geometry == Geometry.LOOP && points.length > 1 ? points.length : points.length - 1;
        return Quantiser.estimate(
                points,
                IntStream.range(0, count)
                        .mapToObj(i -> new int[] {i, (i + 1) % points.length})
                        .toArray(int[][]::new));
    }
}
