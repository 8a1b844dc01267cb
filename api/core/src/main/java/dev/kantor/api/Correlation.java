package dev.kantor.api;

import java.util.Arrays;
import java.util.function.Function;

/** {@code E<x, y>} under a coupling of atoms with rows, from one pass that keeps no sum for any atom. */
final class Correlation {
    private final Coupling coupling;
    private final Measure rows;
    private final double value;

    /** {@code columns} gives a block of rows in the terms in which {@code atoms} are written. */
    private Correlation(
            Measure atoms, Coupling coupling, Measure rows, Function<Measure.Block, double[][]> columns, Run run) {
        this.coupling = coupling;
        this.rows = rows;
        double[] sums = new double[rows.blocks().size()];
        run.forEach(sums.length, b -> {
            Measure.Block block = rows.blocks().get(b);
            sums[b] = sum(atoms, coupling, block, columns.apply(block));
        });
        value = Arrays.stream(sums).sum();
    }

    static Correlation of(Measure atoms, Coupling coupling, Measure rows, Run run) {
        return new Correlation(atoms, coupling, rows, block -> columns(block, rows.dimension()), run);
    }

    /** An atom's inner product with a row is that of its coordinates with the row's products with the vectors. */
    static Correlation of(SpannedAtoms atoms, Coupling coupling, Measure rows, Run run) {
        return new Correlation(
                atoms.coordinates(),
                coupling,
                rows,
                block -> products(columns(block, rows.dimension()), atoms.vectors()),
                run);
    }

    /** Neither a coupling nor a measure changes, so the same two have the same value. */
    @SuppressWarnings("ReferenceEquality")
    boolean isOf(Coupling otherCoupling, Measure otherRows) {
        return coupling == otherCoupling && rows == otherRows;
    }

    double value() {
        return value;
    }

    private static double sum(Measure atoms, Coupling coupling, Measure.Block block, double[][] columns) {
        BlockEntries entries = new BlockEntries(atoms, columns);
        coupling.forEach(
                block.start(),
                block.start() + block.size(),
                (atom, row, mass) -> entries.add(atom, row - block.start(), mass));
        return entries.flush();
    }

    /** A block's entries, taken a column at a time: one row's numbers lie far apart in memory. */
    private static final class BlockEntries {
        private final Measure atoms;
        private final double[][] columns;
        private final Measure.Block[] homes = new Measure.Block[Measure.BLOCK];
        private final int[] places = new int[Measure.BLOCK];
        private final int[] rows = new int[Measure.BLOCK];
        private final double[] masses = new double[Measure.BLOCK];
        private final double[] products = new double[Measure.BLOCK];
        private int count;
        private double sum;

        BlockEntries(Measure atoms, double[][] columns) {
            this.atoms = atoms;
            this.columns = columns;
        }

        void add(int atom, int row, double mass) {
            homes[count] = atoms.blocks().get(atom / Measure.BLOCK);
            places[count] = atom % Measure.BLOCK;
            rows[count] = row;
            masses[count] = mass;
            if (++count == masses.length) {
                flush();
            }
        }

        /** Adds the waiting entries, and returns the sum of all so far. */
        double flush() {
            for (int k = 0; k < columns.length; k++) {
                addProducts(k);
            }
            for (int entry = 0; entry < count; entry++) {
                sum += masses[entry] * products[entry];
                products[entry] = 0;
            }
            count = 0;
            return sum;
        }

        private void addProducts(int k) {
            double[] column = columns[k];
            for (int entry = 0; entry < count; entry++) {
                products[entry] += homes[entry].column(k)[places[entry]] * column[rows[entry]];
            }
        }
    }

    private static double[][] columns(Measure.Block block, int dimension) {
        double[][] columns = new double[dimension][];
        Arrays.setAll(columns, block::column);
        return columns;
    }

    // A certificate does not share the solvers' arithmetic. Four columns at a time stay in the cache for every vector.
    private static double[][] products(double[][] columns, double[][] vectors) {
        double[][] products = new double[vectors.length][columns[0].length];
        double[][] four = new double[4][];
        double[] factors = new double[4];
        for (int first = 0; first < columns.length; first += 4) {
            for (int i = 0; i < vectors.length; i++) {
                for (int k = 0; k < 4; k++) {
                    four[k] = columns[Math.min(first + k, columns.length - 1)];
                    factors[k] = first + k < columns.length ? vectors[i][first + k] : 0;
                }
                addCombination(four[0], four[1], four[2], four[3], factors, products[i]);
            }
        }
        return products;
    }

    private static void addCombination(
            double[] as, double[] bs, double[] cs, double[] ds, double[] factors, double[] sums) {
        double a = factors[0];
        double b = factors[1];
        double c = factors[2];
        double d = factors[3];
        for (int j = 0; j < sums.length; j++) {
            sums[j] += (as[j] * a + bs[j] * b) + (cs[j] * c + ds[j] * d);
        }
    }
}
