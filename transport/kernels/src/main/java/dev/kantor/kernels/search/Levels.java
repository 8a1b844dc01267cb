package dev.kantor.kernels.search;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Ever larger samples of rows in standard units, each with mean zero.
 *
 * <p>A row is drawn in proportion to its mass times {@code 1 + |y|²} and weighted to make up for it. So a sample keeps
 * the remote rows that carry much of the variance, which a plain one would miss.
 */
public final class Levels {
    private static final int GROWTH = 6;

    private Levels() {}

    /** Samples of about {@code smallest} rows and up, and last the rows themselves. */
    static List<Measure> of(Measure rows, int smallest, Run run) {
        Deque<Measure> levels = new ArrayDeque<>(List.of(rows));
        long size = smallest;
        while (size * GROWTH * 3 <= rows.size()) {
            size *= GROWTH;
        }
        for (; size >= smallest; size /= GROWTH) {
            if (levels.getFirst().size() > 1.5 * size) {
                levels.addFirst(sample(levels.getFirst(), (int) size, run));
            }
        }
        return List.copyOf(levels);
    }

    /** At most {@code count} rows, one from each of as many strata; or {@code rows} itself, if it has no more. */
    public static Measure sample(Measure rows, int count, Run run) {
        if (rows.size() <= count) {
            return rows;
        }
        SplittableRandom random = run.random("sample " + count);
        double stratum = (1 + rows.momentAbout(new double[rows.dimension()])) / count;
        Measure.Builder builder = Measure.builder(rows.dimension());
        int drawn = 0;
        double next = stratum * random.nextDouble();
        double passed = 0;
        for (Measure.Block block : rows.blocks()) {
            double[] importance = importance(block, rows.dimension());
            double[] masses = block.masses();
            for (int j = 0; j < masses.length; j++) {
                passed += masses[j] * importance[j];
                int before = drawn;
                while (drawn < count && next < passed) {
                    next = stratum * (++drawn + random.nextDouble());
                }
                if (drawn > before) {
                    builder.add(rows.point(block.start() + j), (drawn - before) / importance[j]);
                }
            }
        }
        Measure sample = builder.build();
        return sample.mapped(sample.mean(), 1);
    }

    private static double[] importance(Measure.Block block, int dimension) {
        double[] importance = new double[block.size()];
        Arrays.fill(importance, 1);
        for (int k = 0; k < dimension; k++) {
            double[] column = block.column(k);
            for (int j = 0; j < importance.length; j++) {
                importance[j] += column[j] * column[j];
            }
        }
        return importance;
    }
}
