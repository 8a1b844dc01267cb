package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Coupling;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.kernels.Passes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * The entropic plan with exact marginals, computed as it is read.
 *
 * <p>An atom that receives too much keeps only a part of each share (Altschuler, Weed and Rigollet, 2017). What the rows
 * get back fills the other atoms one after another, which takes about one stored entry for each row.
 */
final class RoundedPlan implements Coupling {
    private final SemiDual dual;
    private final CentredMeasures sides;
    private final double[] duals;
    private final double[] kept;
    private final SparseCoupling repair;
    private double correlation;

    RoundedPlan(SemiDual dual, SemiDual.Evaluation end, Run run) {
        this.dual = dual;
        this.sides = dual.sides;
        this.duals = end.duals();
        double[] received = end.received();
        this.kept = new double[received.length];
        Arrays.setAll(kept, i -> received[i] > sides.masses[i] ? sides.masses[i] / received[i] : 1);
        double[] returned = new double[sides.rows.size()];
        this.correlation = Passes.overStretches(
                sides.rows,
                run,
                blocks -> new double[] {takeBack(dual.sweep(duals, blocks), returned)},
                (sum, other) -> sum[0] += other[0])[0];
        this.repair = handOut(returned, Vectors.scaled(end.excess(), -1));
    }

    /** {@code E<x, y>}, each side seen from its mean. */
    double correlation() {
        return correlation;
    }

    @Override
    public int atoms() {
        return kept.length;
    }

    @Override
    public int rows() {
        return sides.rows.size();
    }

    @Override
    public void forEach(int from, int to, Visitor visitor) {
        for (Sweep sweep = dual.sweep(duals, from, to); sweep.advance(); ) {
            for (int j = 0; j < sweep.tile.size(); j++) {
                int row = sweep.start() + j;
                for (int i = 0; i < kept.length; i++) {
                    double mass = sweep.masses[j] * sweep.soft.shares(i)[j] * kept[i];
                    if (mass > 0) {
                        visitor.visit(i, row, mass);
                    }
                }
                repair.forEach(row, row + 1, visitor);
            }
        }
    }

    // Notes what each row gets back, and returns the correlation of what the atoms keep.
    private double takeBack(Sweep sweep, double[] returned) {
        double sum = 0;
        double[] heights = new double[sweep.masses.length];
        while (sweep.advance()) {
            double[] products = new double[sweep.tile.size()];
            double[] spare = new double[products.length];
            for (int i = 0; i < kept.length; i++) {
                sweep.tile.heights(sides.atoms[i], 0, heights);
                addProducts(products, kept[i], sweep.soft.shares(i), heights);
                addProducts(spare, 1 - kept[i], sweep.soft.shares(i), sweep.masses);
            }
            sum += Vectors.dot(products, sweep.masses);
            System.arraycopy(spare, 0, returned, sweep.start(), spare.length);
        }
        return sum;
    }

    // The heaviest atom comes last and takes whatever rounding leaves over.
    private SparseCoupling handOut(double[] returned, double[] wanted) {
        int[] lightestFirst = IntStream.range(0, wanted.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> sides.masses[i]))
                .mapToInt(Integer::intValue)
                .toArray();
        wanted[lightestFirst[wanted.length - 1]] = Double.POSITIVE_INFINITY;
        SparseCoupling.Builder entries = SparseCoupling.builder(wanted.length, returned.length);
        int turn = 0;
        for (int row = 0; row < returned.length; row++) {
            for (double left = returned[row]; left > 0; ) {
                int atom = lightestFirst[turn];
                double mass = Math.max(0, Math.min(left, wanted[atom]));
                entries.add(atom, row, mass);
                correlation += mass * product(atom, row);
                left -= mass;
                wanted[atom] -= mass;
                turn += wanted[atom] > 0 ? 0 : 1;
            }
        }
        return entries.build();
    }

    private double product(int atom, int row) {
        double product = 0;
        for (int k = 0; k < sides.rowMean.length; k++) {
            product += sides.atoms[atom][k] * (sides.rows.coordinate(row, k) - sides.rowMean[k]);
        }
        return product;
    }

    private static void addProducts(double[] sums, double factor, double[] shares, double[] values) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += factor * shares[j] * values[j];
        }
    }
}
