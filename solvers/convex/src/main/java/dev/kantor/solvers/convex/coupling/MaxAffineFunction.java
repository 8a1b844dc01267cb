package dev.kantor.solvers.convex.coupling;

import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** A convex function: the maximum of one affine piece for each atom. An atom's cell is where its piece is greatest. */
public final class MaxAffineFunction {
    private final double[][] slopes;
    private final double[] intercepts;
    private final double[][] columns;

    public MaxAffineFunction(double[][] slopes, double[] intercepts) {
        this.slopes = slopes;
        this.intercepts = intercepts;
        columns = new double[slopes[0].length][slopes.length];
        for (int i = 0; i < slopes.length; i++) {
            for (int k = 0; k < columns.length; k++) {
                columns[k][i] = slopes[i][k];
            }
        }
    }

    /** The greatest piece is that of the atom of least squared distance minus potential. */
    public static MaxAffineFunction ofCells(double[][] atoms, double[] potentials) {
        double[] intercepts = new double[atoms.length];
        Arrays.setAll(intercepts, i -> (potentials[i] - Vectors.dot(atoms[i], atoms[i])) / 2);
        return new MaxAffineFunction(atoms, intercepts);
    }

    /** The function {@code |<normal, z − origin>|}, of which each offset takes the side that it lies on. */
    public static MaxAffineFunction ofDistance(double[] normal, double[] origin, double[][] offsets) {
        double[][] slopes = Arrays.stream(offsets)
                .map(offset -> Vectors.scaled(normal, Math.signum(Vectors.dot(normal, offset))))
                .toArray(double[][]::new);
        return new MaxAffineFunction(
                slopes,
                Arrays.stream(slopes)
                        .mapToDouble(slope -> -Vectors.dot(slope, origin))
                        .toArray());
    }

    public int size() {
        return intercepts.length;
    }

    /** Writes the value of every piece, and returns the first greatest. */
    public int evaluate(double[] point, double[] values) {
        System.arraycopy(intercepts, 0, values, 0, values.length);
        for (int k = 0; k < columns.length; k++) {
            Vectors.addTo(values, point[k], columns[k]);
        }
        int best = 0;
        double greatest = values[0];
        for (int i = 1; i < values.length; i++) {
            if (values[i] > greatest) {
                greatest = values[i];
                best = i;
            }
        }
        return best;
    }

    /** The mean of the maximum. */
    public double meanUnder(Measure measure, Run run) {
        return Passes.reduce(
                measure,
                run,
                () -> new double[1],
                (sum, block) -> sum[0] += sumOver(block),
                (sum, other) -> sum[0] += other[0])[0];
    }

    private double sumOver(Measure.Block block) {
        double[] greatest = new double[block.size()];
        double[] values = new double[block.size()];
        Arrays.fill(greatest, Double.NEGATIVE_INFINITY);
        for (int i = 0; i < intercepts.length; i++) {
            Arrays.fill(values, intercepts[i]);
            for (int k = 0; k < columns.length; k++) {
                Vectors.addTo(values, slopes[i][k], block.column(k));
            }
            for (int j = 0; j < values.length; j++) {
                greatest[j] = Math.max(greatest[j], values[j]);
            }
        }
        return Vectors.dot(greatest, block.masses());
    }

    public double at(int piece, double[] point) {
        return intercepts[piece] + Vectors.dot(slopes[piece], point);
    }

    /**
     * No greater multiple of the atoms about {@code centre} is dominated by rows under which the maximum has this mean:
     * each atom's own piece already gives the multiple a larger one.
     */
    public double multipleBound(double meanUnderRows, Atoms atoms, double[] centre) {
        double atCentre = 0;
        double growth = 0;
        for (int i = 0; i < intercepts.length; i++) {
            atCentre += atoms.masses()[i] * at(i, centre);
            growth += atoms.masses()[i] * Vectors.dot(slopes[i], atoms.offsets()[i]);
        }
        return growth > 0 ? Math.max(0, meanUnderRows - atCentre) / growth : Double.POSITIVE_INFINITY;
    }

    /** The maximum, scaled so that its steepest slope is one. */
    public ConvexFunction function() {
        double steepest = Math.sqrt(Arrays.stream(slopes)
                .mapToDouble(slope -> Vectors.dot(slope, slope))
                .max()
                .orElseThrow());
        return ConvexFunction.of(Vectors.scaled(slopes, 1 / steepest), Vectors.scaled(intercepts, 1 / steepest));
    }
}
