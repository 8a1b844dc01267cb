package dev.kantor.solvers.convex.fit;

import dev.kantor.kernels.Cholesky;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.GroupCoupling;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The second derivative of the {@link SoftCoupler}'s dual, and its inverse by conjugate gradients.
 *
 * <p>A vector has a row for each atom: the change of its piece at the atom, then of its slope. Only points that atoms
 * share add to the matrix, which is never formed, so a product costs as much as the plan has such entries.
 */
final class SoftHessian {
    /** Above this many columns, an atom's own block costs more to factor than it saves. */
    private static final int WIDEST_BLOCK = 48;

    private static final int MOST_PRODUCTS = 300;

    private final GroupCoupling plan;
    private final int width;
    private final int[] shared;
    private final double[] scales;
    private final double[][] points;
    private final double[][] atoms;
    private final double[][] ridge;
    private final UnaryOperator<double[]> preconditioner;
    private long work;

    /** {@code ridge} has two numbers for each atom: what is added to the diagonal for its value, and for its slope. */
    SoftHessian(GroupCoupling plan, double[][] points, double[] scales, double[][] atoms, double[][] ridge) {
        this.plan = plan;
        this.points = points;
        this.scales = scales;
        this.atoms = atoms;
        this.ridge = ridge;
        width = atoms[0].length + 1;
        shared = IntStream.range(0, points.length)
                .filter(g -> plan.start(g + 1) - plan.start(g) > 1)
                .toArray();
        preconditioner = width <= WIDEST_BLOCK ? inverseBlocks() : inverseTraces();
    }

    /** The multiplications spent so far. */
    long work() {
        return work;
    }

    /** Solves until the residual has shrunk by {@code accuracy}. The result is always a direction of descent. */
    double[] solve(double[] right, double accuracy) {
        double[] solution = new double[right.length];
        double[] residual = right.clone();
        double[] direction = preconditioner.apply(residual);
        double size = Vectors.dot(residual, direction);
        double enough = accuracy * accuracy * size;
        for (int round = 0; round < MOST_PRODUCTS && size > enough; round++) {
            double[] image = times(direction);
            double step = size / Vectors.dot(direction, image);
            Vectors.addTo(solution, step, direction);
            Vectors.addTo(residual, -step, image);
            double[] next = preconditioner.apply(residual);
            double nextSize = Vectors.dot(residual, next);
            Vectors.addTo(next, nextSize / size, direction);
            direction = next;
            size = nextSize;
        }
        return solution;
    }

    private double[] times(double[] vector) {
        double[] atOrigin = vector.clone();
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 1; k < width; k++) {
                atOrigin[i * width] -= vector[i * width + k] * atoms[i][k - 1];
            }
        }
        double[] image = new double[vector.length];
        double[] changes = new double[atoms.length];
        for (int g : shared) {
            addPoint(g, atOrigin, changes, image);
        }
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 1; k < width; k++) {
                image[i * width + k] += ridge[i][1] * vector[i * width + k] - image[i * width] * atoms[i][k - 1];
            }
            image[i * width] += ridge[i][0] * vector[i * width];
        }
        work += 2L * width * (plan.entries() - points.length + shared.length);
        return image;
    }

    private void addPoint(int g, double[] pieces, double[] changes, double[] image) {
        double[] point = points[g];
        int first = plan.start(g);
        int count = plan.start(g + 1) - first;
        double mean = 0;
        for (int e = 0; e < count; e++) {
            int at = plan.atom(first + e) * width;
            double change = pieces[at];
            for (int k = 0; k < point.length; k++) {
                change += pieces[at + 1 + k] * point[k];
            }
            changes[e] = change;
            mean += plan.share(first + e) * change;
        }
        for (int e = 0; e < count; e++) {
            int at = plan.atom(first + e) * width;
            double flow = scales[g] * plan.share(first + e) * (changes[e] - mean);
            image[at] += flow;
            for (int k = 0; k < point.length; k++) {
                image[at + 1 + k] += flow * point[k];
            }
        }
    }

    private UnaryOperator<double[]> inverseBlocks() {
        double[][][] blocks = new double[atoms.length][width][width];
        double[] feature = new double[width];
        feature[0] = 1;
        forEachShare((atom, point, weight) -> {
            for (int k = 1; k < width; k++) {
                feature[k] = point[k - 1] - atoms[atom][k - 1];
            }
            for (int k = 0; k < width; k++) {
                for (int l = 0; l <= k; l++) {
                    blocks[atom][k][l] += weight * feature[k] * feature[l];
                }
            }
        });
        Cholesky[] factors = new Cholesky[atoms.length];
        for (int i = 0; i < atoms.length; i++) {
            for (int k = 0; k < width; k++) {
                blocks[i][k][k] = blocks[i][k][k] * (1 + 1e-10) + ridge[i][Math.min(k, 1)];
            }
            factors[i] = Cholesky.of(blocks[i]).orElseThrow();
        }
        return vector -> {
            double[] solved = new double[vector.length];
            for (int i = 0; i < atoms.length; i++) {
                double[] part = factors[i].solve(Arrays.copyOfRange(vector, i * width, (i + 1) * width));
                System.arraycopy(part, 0, solved, i * width, width);
            }
            return solved;
        };
    }

    private UnaryOperator<double[]> inverseTraces() {
        double[][] traces = Vectors.copy(ridge);
        forEachShare((atom, point, weight) -> {
            traces[atom][0] += weight;
            traces[atom][1] += weight * Vectors.squaredDistance(point, atoms[atom]) / point.length;
        });
        return vector -> {
            double[] solved = new double[vector.length];
            Arrays.setAll(solved, a -> vector[a] / traces[a / width][Math.min(a % width, 1)]);
            return solved;
        };
    }

    private void forEachShare(ShareVisitor visitor) {
        for (int g : shared) {
            for (int entry = plan.start(g); entry < plan.start(g + 1); entry++) {
                visitor.visit(plan.atom(entry), points[g], scales[g] * plan.share(entry) * (1 - plan.share(entry)));
            }
        }
    }

    @FunctionalInterface
    private interface ShareVisitor {
        void visit(int atom, double[] point, double weight);
    }
}
