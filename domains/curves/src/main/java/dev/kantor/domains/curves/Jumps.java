package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;

/**
 * Step-shaped paths of length one: all segments but at most two, the jumps, have no length. The ratio of length to
 * standard deviation is bounded.
 *
 * <p>A path's correlation with the targets is linear in its segments, and the bound asks for a least variance. So when
 * the strongest jump has too little variance, as one that cuts off an outlier has, the best path shares its length
 * between two jumps. That is exact in one column. In more, each jump keeps the direction that is best for it alone.
 */
final class Jumps {
    private final Targets frame;
    private final int atoms;
    private final double leastVariance;
    private final double[][] directions;
    private final double[] gains;
    private int strongest;

    /** The bound allows a jump between the middle atoms. */
    Jumps(Targets frame, double bound) {
        this.frame = frame;
        double[][] targets = frame.points();
        atoms = targets.length;
        leastVariance = 1 / (bound * bound);
        directions = new double[atoms - 1][];
        gains = new double[atoms - 1];
        double[] pull = new double[targets[0].length];
        for (int i = 0; i < gains.length; i++) {
            Vectors.addTo(pull, -frame.weights()[i], targets[i]);
            gains[i] = Math.sqrt(Vectors.dot(pull, pull));
            directions[i] = Vectors.scaled(pull, gains[i] > 0 ? 1 / gains[i] : 0);
            strongest = gains[i] > gains[strongest] ? i : strongest;
        }
    }

    /** Whether the jump that correlates best with the targets is within the bound. */
    boolean allowsStrongest() {
        return allows(strongest);
    }

    /** The centred path within the bound that correlates best with the targets. */
    double[][] best() {
        int single = (atoms - 2) / 2;
        for (int i = 0; i < gains.length; i++) {
            single = allows(i) && gains[i] > gains[single] ? i : single;
        }
        Pair best = new Pair(single, single, 0, gains[single]);
        for (int narrow = 0; narrow < gains.length; narrow++) {
            for (int wide = 0; wide < gains.length && gains[narrow] > best.gain(); wide++) {
                if (allows(wide) && !allows(narrow)) {
                    Pair pair = mix(wide, narrow);
                    best = pair.gain() > best.gain() ? pair : best;
                }
            }
        }
        return path(best);
    }

    private record Pair(int wide, int narrow, double share, double gain) {}

    /** Gives the narrow jump as large a share of the length as the variance allows. */
    private Pair mix(int wide, int narrow) {
        double room = covariance(wide, wide) - leastVariance;
        double slope = covariance(wide, wide) - covariance(wide, narrow);
        double bend = slope + covariance(narrow, narrow) - covariance(wide, narrow);
        double share = room > 0 ? room / (slope + Math.sqrt(Math.max(0, slope * slope - bend * room))) : 0;
        return new Pair(wide, narrow, share, gains[wide] + share * (gains[narrow] - gains[wide]));
    }

    private boolean allows(int jump) {
        return covariance(jump, jump) >= leastVariance;
    }

    private double covariance(int first, int second) {
        double before = (Math.min(first, second) + 1.0) / atoms;
        double after = (atoms - 1.0 - Math.max(first, second)) / atoms;
        return before * after * Vectors.dot(directions[first], directions[second]);
    }

    private double[][] path(Pair pair) {
        double[][] path = new double[atoms][directions[0].length];
        for (int i = 0; i < atoms; i++) {
            Vectors.addTo(path[i], i > pair.wide() ? 1 - pair.share() : 0, directions[pair.wide()]);
            Vectors.addTo(path[i], i > pair.narrow() ? pair.share() : 0, directions[pair.narrow()]);
        }
        return frame.centred(path);
    }
}
