package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.outliers.OutlierRule;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.IntStream;

/** The rows of a table that a rule for outliers keeps, with the way back to the table's row numbers. */
final class KeptRows {
    private final Measure all;
    private final OutlierRule rule;
    private final int[] kept;
    // For each row of the table, and for its end, how many kept rows come before.
    private final int[] before;

    KeptRows(Measure all, OutlierRule rule, Run run) {
        this.all = all;
        this.rule = rule;
        boolean[] marks = rule.marks(all, run);
        kept = IntStream.range(0, marks.length).filter(j -> !marks[j]).toArray();
        before = new int[marks.length + 1];
        for (int j = 0; j < marks.length; j++) {
            before[j + 1] = before[j] + (marks[j] ? 0 : 1);
        }
    }

    boolean areAll() {
        return kept.length == all.size();
    }

    boolean contains(int row) {
        return before[row + 1] > before[row];
    }

    /** The number of a kept row among the kept rows. */
    int rank(int row) {
        return before[row];
    }

    /** The kept rows as a measure of their own. */
    Measure measure() {
        if (Arrays.stream(kept).allMatch(j -> all.mass(j) == 0)) {
            throw new InputException("Every row is an outlier, so none is left.");
        }
        return areAll() ? all : measureOf(all, kept);
    }

    /** Some of the rows, of which at least one has weight. */
    static Measure measureOf(Measure all, int[] chosen) {
        // Weights relative to the largest are exactly one where they are equal, as in a table of these rows alone.
        double largest = Arrays.stream(chosen).mapToDouble(all::mass).max().orElseThrow();
        Measure.Builder rows = Measure.builder(all.dimension());
        Arrays.stream(chosen).forEach(j -> rows.add(all.point(j), all.mass(j) / largest));
        Measure built = rows.build();
        return built.withTotalWeight(built.totalWeight() * largest * all.totalWeight());
    }

    /** Of a value for each row of the table, those of the kept rows. */
    double[] select(double[] values) {
        return Arrays.stream(kept).mapToDouble(j -> values[j]).toArray();
    }

    Outliers outliers() {
        double share = IntStream.range(0, all.size())
                .filter(j -> !contains(j))
                .mapToDouble(all::mass)
                .sum();
        return Outliers.of(all.size() - kept.length, Math.min(1, Numbers.rounded(share)), rule);
    }

    /** A verdict on the kept rows as one on the table, which says how many rows it covers. */
    Verdict spread(Verdict onKept) {
        String coverage = String.format(
                Locale.ROOT,
                " This covers the %,d of %s that are not outliers by the model's rule.",
                kept.length,
                Numbers.count(all.size(), "row"));
        Verdict verdict = onKept.withReason(onKept.reason() + coverage);
        return onKept.coupling().map(this::spread).map(verdict::withCoupling).orElse(verdict);
    }

    /** A coupling of the kept rows as one of the table, in which the other rows have no mass. */
    Coupling spread(Coupling ofKept) {
        return new Coupling() {
            @Override
            public int atoms() {
                return ofKept.atoms();
            }

            @Override
            public int rows() {
                return all.size();
            }

            @Override
            public void forEach(int from, int to, Visitor visitor) {
                ofKept.forEach(before[from], before[to], (atom, row, mass) -> visitor.visit(atom, kept[row], mass));
            }
        };
    }
}
