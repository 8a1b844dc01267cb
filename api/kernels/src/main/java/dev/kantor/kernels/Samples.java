package dev.kantor.kernels;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/** Small measures that stand for large ones. */
public final class Samples {
    private Samples() {}

    /**
     * At most {@code count} of the rows, in their order; or {@code rows} itself, if it has no more.
     *
     * <p>The rows' mass is cut into {@code count} equal strata, and one row is drawn from each. So every row's expected
     * mass is its own, and neither a sorted nor a periodic table misleads. A row drawn twice appears once, with twice
     * the mass.
     */
    public static Measure of(Measure rows, int count, SplittableRandom random) {
        return rows.size() <= count ? rows : drawn(rows, row -> 1, 1, count, random);
    }

    /**
     * As {@link #of}, but a row is drawn in proportion to its mass times its positive {@code importance}, and weighs
     * that much less. It keeps rare rows that matter.
     */
    public static Measure favouring(Measure rows, IntToDoubleFunction importance, int count, SplittableRandom random) {
        if (rows.size() <= count) {
            return rows;
        }
        double total = 0;
        for (int row = 0; row < rows.size(); row++) {
            total += rows.mass(row) * importance.applyAsDouble(row);
        }
        return drawn(rows, importance, total, count, random);
    }

    private static Measure drawn(
            Measure rows, IntToDoubleFunction importance, double total, int count, SplittableRandom random) {
        Measure.Builder numbers = Measure.builder(1);
        int drawn = 0;
        double next = random.nextDouble() / count;
        double passed = 0;
        for (int row = 0; row < rows.size() && drawn < count; row++) {
            double favour = importance.applyAsDouble(row) / total;
            passed += rows.mass(row) * favour;
            int before = drawn;
            while (drawn < count && next < passed) {
                next = (++drawn + random.nextDouble()) / count;
            }
            if (drawn > before) {
                numbers.add(new double[] {row}, (drawn - before) / favour);
            }
        }
        return gathered(rows, numbers.build());
    }

    /** The masses of {@code numbers} on the rows that they name, copied a column at a time, as they lie in memory. */
    private static Measure gathered(Measure rows, Measure numbers) {
        return numbers.transformed(rows.dimension(), Run.builder().threads(1).build(), (block, columns) -> {
            double[] picked = block.column(0);
            for (int from = 0, to = 0; from < picked.length; from = to) {
                Measure.Block source = rows.blocks().get((int) picked[from] / Measure.BLOCK);
                while (to < picked.length && picked[to] < source.start() + source.size()) {
                    to++;
                }
                for (int k = 0; k < columns.length; k++) {
                    double[] column = source.column(k);
                    for (int j = from; j < to; j++) {
                        columns[k][j] = column[(int) picked[j] - source.start()];
                    }
                }
            }
        });
    }
}
