package dev.kantor.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A probability measure on finitely many points. Immutable.
 *
 * <p>The points lie in {@link Block}s of {@link #BLOCK} points, column by column, so that a loop over a block is one
 * that the compiler can vectorise. Point {@code j} is entry {@code j % BLOCK} of block {@code j / BLOCK}.
 */
public final class Measure {
    /** The number of points in every block but the last. */
    public static final int BLOCK = 1024;

    private static final Run ONE_THREAD = Run.builder().threads(1).build();

    private final List<Block> blocks;
    private final int size;
    private final int dimension;
    private final double totalWeight;
    private volatile double @Nullable [] knownMean;

    private Measure(List<Block> blocks, int size, int dimension, double totalWeight) {
        this.totalWeight = totalWeight;
        this.blocks = List.copyOf(blocks);
        this.size = size;
        this.dimension = dimension;
    }

    /** Equal masses on the points. */
    public static Measure of(double[][] points) {
        double[] masses = new double[points.length];
        Arrays.fill(masses, 1);
        return of(points, masses);
    }

    /**
     * Masses in proportion to {@code weights}.
     *
     * @throws IllegalArgumentException if there is no point, a number is not finite, a weight is negative, or all are zero
     */
    public static Measure of(double[][] points, double[] weights) {
        return of(points, weights, ONE_THREAD);
    }

    /** As {@link #of(double[][], double[])}, on the run's threads. */
    public static Measure of(double[][] points, double[] weights, Run run) {
        if (points.length != weights.length) {
            throw new IllegalArgumentException(
                    "There are " + points.length + " rows but " + weights.length + " weights.");
        }
        Builder builder = builder(points.length == 0 ? 1 : points[0].length);
        builder.addWholeBlocks(points, weights, run);
        for (int j = builder.size; j < points.length; j++) {
            builder.add(points[j], weights[j]);
        }
        return builder.build();
    }

    public static Builder builder(int dimension) {
        return new Builder(dimension);
    }

    /** The number of points. */
    public int size() {
        return size;
    }

    public int dimension() {
        return dimension;
    }

    /** The sum of the weights that the masses are shares of: for a table without weights, its number of rows. */
    public double totalWeight() {
        return totalWeight;
    }

    /** The same points and masses, as shares of another {@link #totalWeight}. */
    public Measure withTotalWeight(double total) {
        if (!(total > 0) || Double.isInfinite(total)) {
            throw new IllegalArgumentException("a total weight is positive and finite, not " + total);
        }
        return new Measure(blocks, size, dimension, total);
    }

    public List<Block> blocks() {
        return blocks;
    }

    public double coordinate(int index, int column) {
        return blocks.get(index / BLOCK).columns[column][index % BLOCK];
    }

    public double mass(int index) {
        return blocks.get(index / BLOCK).masses[index % BLOCK];
    }

    /** A copy of one point. */
    public double[] point(int index) {
        double[][] columns = blocks.get(index / BLOCK).columns;
        double[] point = new double[dimension];
        for (int k = 0; k < dimension; k++) {
            point[k] = columns[k][index % BLOCK];
        }
        return point;
    }

    /** A copy of all the points, one row each. */
    public double[][] points() {
        double[][] points = new double[size][];
        Arrays.setAll(points, this::point);
        return points;
    }

    /** A copy of the masses, which sum to one. */
    public double[] masses() {
        double[] masses = new double[size];
        for (Block block : blocks) {
            System.arraycopy(block.masses, 0, masses, block.start, block.size());
        }
        return masses;
    }

    /** The mean. It is summed as offsets from a point of the measure, so data far from zero loses no digits. */
    public double[] mean() {
        return mean(ONE_THREAD);
    }

    /** The same {@link #mean()}, on the run's threads. It is computed once. */
    public double[] mean(Run run) {
        double[] known = knownMean;
        if (known != null) {
            return known.clone();
        }
        int anchor = 0;
        while (mass(anchor) == 0) {
            anchor++;
        }
        double[] origin = point(anchor);
        double[] mean = columnSums((block, k) -> block.sum(k, origin[k]), run);
        Arrays.setAll(mean, k -> origin[k] + mean[k]);
        knownMean = mean.clone();
        return mean;
    }

    /** The total variance: the mean squared distance to the mean. */
    public double variance() {
        return momentAbout(mean());
    }

    /** The mean squared distance to {@code centre}. */
    public double momentAbout(double[] centre) {
        return Arrays.stream(momentsAbout(centre)).sum();
    }

    /** For each column, the mean squared difference from {@code centre}. */
    public double[] momentsAbout(double[] centre) {
        return columnSums((block, k) -> block.sumOfSquares(k, centre[k]), ONE_THREAD);
    }

    // The blocks' sums are added in order, so the threads change no bit.
    private double[] columnSums(ToDoubleBiFunction<Block, Integer> ofColumn, Run run) {
        double[][] parts = new double[blocks.size()][dimension];
        run.forEach(parts.length, b -> Arrays.setAll(parts[b], k -> ofColumn.applyAsDouble(blocks.get(b), k)));
        double[] sums = new double[dimension];
        for (double[] part : parts) {
            Arrays.setAll(sums, k -> sums[k] + part[k]);
        }
        return sums;
    }

    /** The same masses on the points {@code (x − origin) × factor}. */
    public Measure mapped(double[] origin, double factor) {
        double[] factors = new double[dimension];
        Arrays.fill(factors, factor);
        return mapped(origin, factors);
    }

    /** The same masses on the points {@code (x − origin) × factors}, column by column. */
    public Measure mapped(double[] origin, double[] factors) {
        return transformed(dimension, ONE_THREAD, (block, columns) -> {
            for (int k = 0; k < dimension; k++) {
                map(block.columns[k], origin[k], factors[k], columns[k]);
            }
        });
    }

    /**
     * The same masses on other points, made a block at a time on the run's threads.
     *
     * @param image fills {@code columns} arrays of zeros with the finite images of a block's points, and keeps none
     */
    public Measure transformed(int columns, Run run, BiConsumer<Block, double[][]> image) {
        if (columns < 1) {
            throw new IllegalArgumentException("A row needs at least one number.");
        }
        Block[] images = new Block[blocks.size()];
        run.forEach(images.length, b -> {
            Block block = blocks.get(b);
            images[b] = new Block(block.start, new double[columns][block.size()], block.masses);
            image.accept(block, images[b].columns);
        });
        return new Measure(List.of(images), size, columns, totalWeight);
    }

    private static void map(double[] from, double origin, double factor, double[] to) {
        if (!Double.isFinite(origin) || !Double.isFinite(factor)) {
            throw new IllegalArgumentException("cannot map a measure by origin " + origin + " and factor " + factor);
        }
        for (int j = 0; j < from.length; j++) {
            to[j] = (from[j] - origin) * factor;
        }
    }

    /** The same masses on the points multiplied by {@code factor}. */
    public Measure scaled(double factor) {
        return mapped(new double[dimension], factor);
    }

    /** A run of consecutive points. Its arrays are shared for speed, and must never be written to. */
    public static final class Block {
        private final int start;
        private final double[][] columns;
        private final double[] masses;

        private Block(int start, double[][] columns, double[] masses) {
            this.start = start;
            this.columns = columns;
            this.masses = masses;
        }

        /** The index in the measure of this block's first point. */
        public int start() {
            return start;
        }

        /** The number of points, and the length of each array. */
        public int size() {
            return masses.length;
        }

        public double[] column(int column) {
            return columns[column];
        }

        public double[] masses() {
            return masses;
        }

        // Four sums, because one would wait on each addition in turn.
        private double sum(int column, double origin) {
            double[] values = columns[column];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int j = 0;
            for (; j + 3 < values.length; j += 4) {
                s0 += masses[j] * (values[j] - origin);
                s1 += masses[j + 1] * (values[j + 1] - origin);
                s2 += masses[j + 2] * (values[j + 2] - origin);
                s3 += masses[j + 3] * (values[j + 3] - origin);
            }
            for (; j < values.length; j++) {
                s0 += masses[j] * (values[j] - origin);
            }
            return (s0 + s1) + (s2 + s3);
        }

        private double sumOfSquares(int column, double origin) {
            double[] values = columns[column];
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            int j = 0;
            for (; j + 3 < values.length; j += 4) {
                s0 += masses[j] * (values[j] - origin) * (values[j] - origin);
                s1 += masses[j + 1] * (values[j + 1] - origin) * (values[j + 1] - origin);
                s2 += masses[j + 2] * (values[j + 2] - origin) * (values[j + 2] - origin);
                s3 += masses[j + 3] * (values[j + 3] - origin) * (values[j + 3] - origin);
            }
            for (; j < values.length; j++) {
                s0 += masses[j] * (values[j] - origin) * (values[j] - origin);
            }
            return (s0 + s1) + (s2 + s3);
        }
    }

    /** Collects weighted points into a measure, with no second copy of them. It builds once. */
    public static final class Builder {
        private static final int FIRST_CAPACITY = 16;

        private final int dimension;
        private final List<Block> blocks = new ArrayList<>();
        private double[][] columns;
        private double[] weights = new double[0];
        private int size;
        private boolean built;

        private Builder(int dimension) {
            if (dimension < 1) {
                throw new IllegalArgumentException("A row needs at least one number.");
            }
            this.dimension = dimension;
            this.columns = new double[dimension][0];
        }

        /** Adds a copy of {@code point}. */
        public Builder add(double[] point, double weight) {
            check(point, weight);
            int at = size % BLOCK;
            if (at == weights.length) {
                resize(blocks.isEmpty() ? Math.max(FIRST_CAPACITY, 2 * at) : BLOCK);
            }
            for (int k = 0; k < dimension; k++) {
                columns[k][at] = point[k];
            }
            weights[at] = weight;
            if (++size % BLOCK == 0) {
                closeBlock();
            }
            return this;
        }

        /** Adds the leading blocks that are full and sound. {@link #add} takes the rest, and names any fault. */
        private void addWholeBlocks(double[][] points, double[] given, Run run) {
            @Nullable Block[] whole = new Block[points.length / BLOCK];
            run.forEach(whole.length, b -> whole[b] = soundBlock(points, given, b * BLOCK));
            for (Block block : whole) {
                if (block == null) {
                    return;
                }
                blocks.add(block);
                size += BLOCK;
            }
        }

        private @Nullable Block soundBlock(double[][] points, double[] given, int start) {
            for (int j = start; j < start + BLOCK; j++) {
                if (points[j].length != dimension || !(given[j] >= 0) || Double.isInfinite(given[j])) {
                    return null;
                }
            }
            double[][] transposed = new double[dimension][BLOCK];
            for (int j = 0; j < BLOCK; j += 4) {
                if (!copyFour(points, start + j, transposed, j)) {
                    return null;
                }
            }
            return new Block(start, transposed, Arrays.copyOfRange(given, start, start + BLOCK));
        }

        // Four rows at once visit each column's memory a quarter as often. Only a finite x has x × 0 = 0.
        private static boolean copyFour(double[][] points, int first, double[][] transposed, int at) {
            double[] a = points[first];
            double[] b = points[first + 1];
            double[] c = points[first + 2];
            double[] d = points[first + 3];
            double zero = 0;
            for (int k = 0; k < transposed.length; k++) {
                double[] column = transposed[k];
                column[at] = a[k];
                column[at + 1] = b[k];
                column[at + 2] = c[k];
                column[at + 3] = d[k];
                zero += (a[k] * 0 + b[k] * 0) + (c[k] * 0 + d[k] * 0);
            }
            return zero == 0;
        }

        /** The measure whose masses are in proportion to the weights. */
        public Measure build() {
            requireOpen();
            built = true;
            if (size == 0) {
                throw new IllegalArgumentException("There are no rows.");
            }
            if (size % BLOCK != 0) {
                resize(size % BLOCK);
                closeBlock();
            }
            double total = 0;
            for (Block block : blocks) {
                total += Arrays.stream(block.masses).sum();
            }
            if (total == 0 || Double.isInfinite(total)) {
                throw new IllegalArgumentException(
                        total == 0 ? "Every weight is zero." : "The weights are too large to add up.");
            }
            for (Block block : blocks) {
                for (int j = 0; j < block.masses.length; j++) {
                    block.masses[j] /= total;
                }
            }
            return new Measure(blocks, size, dimension, total);
        }

        private void check(double[] point, double weight) {
            requireOpen();
            if (point.length != dimension) {
                throw new IllegalArgumentException(
                        "Row " + (size + 1) + " has " + point.length + " numbers, not " + dimension + ".");
            }
            if (!(weight >= 0) || Double.isInfinite(weight)) {
                throw new IllegalArgumentException(
                        "Row " + (size + 1) + " has the weight " + weight + "; a weight is finite and not negative.");
            }
            for (int k = 0; k < dimension; k++) {
                if (!Double.isFinite(point[k])) {
                    throw new IllegalArgumentException(
                            "Row " + (size + 1) + ", column " + (k + 1) + ": " + point[k] + " is not a finite number.");
                }
            }
        }

        private void requireOpen() {
            if (built) {
                throw new IllegalStateException("this builder has built its measure");
            }
        }

        private void resize(int capacity) {
            for (int k = 0; k < dimension; k++) {
                columns[k] = Arrays.copyOf(columns[k], capacity);
            }
            weights = Arrays.copyOf(weights, capacity);
        }

        private void closeBlock() {
            blocks.add(new Block(blocks.size() * BLOCK, columns, weights));
            columns = new double[dimension][0];
            weights = new double[0];
        }
    }
}
