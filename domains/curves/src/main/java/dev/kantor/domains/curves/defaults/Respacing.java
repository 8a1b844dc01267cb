package dev.kantor.domains.curves.defaults;

import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Chains;
import dev.kantor.kernels.search.Polyline;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/** Random changes to the spacing of a few neighbouring atoms along their path. An instance serves one thread. */
final class Respacing {
    /** The segments on each side of the chosen atom that are spaced anew. */
    private static final int REACH = 2;

    /** How far an atom may lie from its even place, as a share of the spacing. */
    private static final double JITTER = 0.3;

    private final SplittableRandom random;
    private final boolean backwards;
    private final int leastAtoms;
    private final int mostAtoms;

    /** With {@code backwards}, a reversed path gets the changes that the path itself gets without. */
    Respacing(SplittableRandom random, boolean backwards, int leastAtoms, int mostAtoms) {
        this.random = random;
        this.backwards = backwards;
        this.leastAtoms = leastAtoms;
        this.mostAtoms = mostAtoms;
    }

    /** The same path with one stretch spaced anew, by as many atoms or by one more or fewer. Its ends stay. */
    double[][] of(double[][] atoms) {
        double[][] path = facing(atoms);
        int centre = (int) (random.nextDouble() * path.length);
        int first = Math.max(0, centre - REACH);
        int last = Math.min(path.length - 1, centre + REACH);
        int count = Math.max(leastAtoms, Math.min(mostAtoms, path.length + random.nextInt(-1, 2)));
        int segments = Math.max(1, last - first + count - path.length);
        double[][] old = Arrays.copyOfRange(path, first, last + 1);
        Polyline stretch = Polyline.through(old);
        double spacing = Vectors.pathLength(old) / segments;
        List<double[]> spaced = new ArrayList<>(Arrays.asList(path).subList(0, first + 1));
        for (int i = 1; i < segments; i++) {
            spaced.add(stretch.at(spacing * (i + random.nextDouble(-JITTER, JITTER))));
        }
        spaced.addAll(Arrays.asList(path).subList(last, path.length));
        return facing(spaced.toArray(double[][]::new));
    }

    private double[][] facing(double[][] atoms) {
        return backwards ? Chains.reversed(atoms) : atoms;
    }
}
