package dev.kantor.orchestrator.outliers;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Finds a rule for outliers in a domain that tells nothing of its support.
 *
 * <p>Fit the dense rows of a sample, keep the rows whose residual can pass for noise, and fit those, until they stop
 * changing. These are the concentration steps of least trimmed squares (Rousseeuw and Van Driessen, 2006), with a
 * cut-off in place of a count. It costs a few fits of a few thousand rows, whatever the size of the table.
 */
public final class TrimmedFit {
    private static final int MOST_ROWS = 4000;
    private static final int MOST_FITS = 4;
    /** Each fit takes the rows within this share of the radius: background at the rim would draw atoms outwards. */
    private static final double INNER = 0.75;
    /** The share of the rows that may still change sides at the end. */
    private static final double SETTLED = 0.02;
    /** The most that one row counts as evidence of the noise, however often it is repeated. */
    private static final double HEAVIEST = 0.02;

    private TrimmedFit() {}

    /**
     * The rule for distinct rows, in the data's units.
     *
     * @param divisors the scale in which to look for the dense rows
     * @param fit the user's fit, of any rows
     */
    public static OutlierRule rule(Measure all, double[] divisors, Function<Measure, Model> fit, Run run) {
        Measure rows = sample(all, run.random("trimmed fit"));
        double[] evidence = Arrays.stream(rows.masses())
                .map(mass -> Math.min(mass, HEAVIEST))
                .toArray();
        double[] factors = Arrays.stream(divisors).map(divisor -> 1 / divisor).toArray();
        boolean[] kept = DenseRows.of(rows.mapped(rows.mean(), factors).points(), run);
        addRepeated(kept, rows);
        for (int fits = 1; ; fits++) {
            OutlierRule rule = new ResidualRule(fit.apply(subset(rows, kept)), rows, evidence, kept, run).rule();
            double[] excesses = rule.excesses(rows, run);
            int changed = 0;
            for (int j = 0; j < kept.length; j++) {
                boolean inner = excesses[j] <= INNER;
                changed += kept[j] == inner ? 0 : 1;
                kept[j] = inner;
            }
            // Where the rows that count all lie at the radius, none is inner, and there is nothing to fit next.
            boolean none = IntStream.range(0, kept.length).noneMatch(j -> kept[j]);
            if (none || changed <= SETTLED * kept.length || fits == MOST_FITS || !run.mayContinue()) {
                return rule;
            }
        }
    }

    /**
     * Neighbours say nothing of how often a row is repeated. So where the dense rows hold under half of the weight, as
     * rounded ones may, the rows of more than average weight join them.
     */
    private static void addRepeated(boolean[] dense, Measure rows) {
        double share = IntStream.range(0, dense.length)
                .filter(j -> dense[j])
                .mapToDouble(rows::mass)
                .sum();
        for (int j = 0; share < 0.5 && j < dense.length; j++) {
            dense[j] |= rows.mass(j) * dense.length > 1;
        }
    }

    /** One row from each of equal stretches of the table, with its own weight. */
    private static Measure sample(Measure rows, SplittableRandom random) {
        if (rows.size() <= MOST_ROWS) {
            return rows;
        }
        Measure.Builder sample = Measure.builder(rows.dimension());
        long size = rows.size();
        for (int i = 0; i < MOST_ROWS; i++) {
            int row = random.nextInt((int) (i * size / MOST_ROWS), (int) ((i + 1) * size / MOST_ROWS));
            sample.add(rows.point(row), rows.mass(row));
        }
        return sample.build();
    }

    /** The kept rows; or all, if those are too few to fit. */
    private static Measure subset(Measure rows, boolean[] kept) {
        int[] chosen = IntStream.range(0, kept.length).filter(j -> kept[j]).toArray();
        Measure.Builder subset = Measure.builder(rows.dimension());
        Arrays.stream(chosen).forEach(j -> subset.add(rows.point(j), rows.mass(j)));
        return chosen.length < 2 ? rows : subset.build();
    }
}
