package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.fill.IncompleteRows;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Rows to fit, in their own units and order, with what is known of where they came from. Immutable. */
public final class Dataset {
    private final Measure rows;
    private final List<String> columns;
    private final @Nullable String weightColumn;
    private final @Nullable String digest;
    private final double @Nullable [] order;
    // For each column, the rows whose cell is missing. It is empty unless missing cells are to be filled.
    private final List<BitSet> missing;
    private final @Nullable String groupColumn;
    private final List<String> groupNames;

    /** The parts of a new dataset. */
    private static final class Draft {
        private Measure rows;
        private List<String> columns;
        private @Nullable String weightColumn;
        private @Nullable String digest;
        private double @Nullable [] order;
        private List<BitSet> missing = List.of();
        private @Nullable String groupColumn;
        private List<String> groupNames = List.of();

        Draft(Measure rows, List<String> columns) {
            this.rows = rows;
            this.columns = columns;
        }
    }

    private Dataset(Draft from) {
        rows = from.rows;
        columns = List.copyOf(from.columns);
        weightColumn = from.weightColumn;
        digest = from.digest;
        order = from.order;
        missing = from.missing;
        groupColumn = from.groupColumn;
        groupNames = from.groupNames;
    }

    /** Rows of equal weight, with columns named x1, x2 and so on. */
    public static Dataset of(double[][] rows) {
        return of(rows, Run.builder().threads(1).build());
    }

    static Dataset of(double[][] rows, Run run) {
        double[] weights = new double[rows.length];
        Arrays.fill(weights, 1);
        return of(rows, weights, run);
    }

    /** Weighted rows: a weight of 2 equals the row written twice. */
    public static Dataset of(double[][] rows, double[] weights) {
        return of(rows, weights, Run.builder().threads(1).build());
    }

    private static Dataset of(double[][] rows, double[] weights, Run run) {
        try {
            return of(Measure.of(rows, weights, run));
        } catch (IllegalArgumentException unusable) {
            throw new InputException(String.valueOf(unusable.getMessage()), unusable);
        }
    }

    public static Dataset of(Measure rows) {
        return of(
                rows,
                IntStream.rangeClosed(1, rows.dimension())
                        .mapToObj(k -> "x" + k)
                        .toList());
    }

    public static Dataset of(Measure rows, List<String> columns) {
        if (columns.size() != rows.dimension()) {
            throw new InputException("There are " + columns.size() + " names for " + rows.dimension() + " columns.");
        }
        return new Dataset(new Draft(rows, columns));
    }

    /** Rows of equal weight in which NaN stands for a missing cell. See {@link #withMissing}. */
    public static Dataset ofIncomplete(double[][] rows) {
        Dataset zeroed = of(Arrays.stream(rows)
                .map(row -> Arrays.stream(row)
                        .map(cell -> Double.isNaN(cell) ? 0 : cell)
                        .toArray())
                .toArray(double[][]::new));
        List<BitSet> missing =
                zeroed.columns.stream().map(column -> new BitSet()).toList();
        for (int j = 0; j < rows.length; j++) {
            for (int k = 0; k < missing.size(); k++) {
                missing.get(k).set(j, Double.isNaN(rows[j][k]));
            }
        }
        return zeroed.withMissing(missing);
    }

    /** Records which column the masses came from. */
    public Dataset withWeightColumn(String name) {
        return with(draft -> draft.weightColumn = name);
    }

    /** Records the digest of the file that was read. */
    public Dataset withDigest(String value) {
        return with(draft -> draft.digest = value);
    }

    /** Gives each row a value, such as a time, that should rise along a curve. NaN stands for one not known. */
    public Dataset withOrder(double[] values) {
        if (values.length != rows.size()) {
            throw new InputException(
                    "There are " + values.length + " values to orient by, for " + rows.size() + " rows.");
        }
        return with(draft -> draft.order = values.clone());
    }

    /**
     * Asks a fit to fill missing cells from its structure, as {@code --missing fill} does.
     *
     * @param rowsOfColumns for each column, the rows whose cell is missing; the numbers that stand there are not read
     */
    public Dataset withMissing(List<BitSet> rowsOfColumns) {
        if (rowsOfColumns.size() != columns.size()
                || rowsOfColumns.stream().anyMatch(marks -> marks.length() > rows.size())) {
            throw new InputException(
                    "The missing cells are not those of " + rows.size() + " rows and " + columns.size() + " columns.");
        }
        BitSet empty = (BitSet) rowsOfColumns.get(0).clone();
        rowsOfColumns.forEach(empty::and);
        if (!empty.isEmpty()) {
            throw new InputException(
                    "Row " + (empty.nextSetBit(0) + 1) + " has no number to fill the others from. Leave it out.");
        }
        return with(draft -> draft.missing = copy(rowsOfColumns));
    }

    /** Asks for one fit for each group of rows that share a name, as {@code --by} does. {@code column} is what to call the names. */
    public Dataset withGroups(String column, List<String> nameOfEachRow) {
        if (nameOfEachRow.size() != rows.size()) {
            throw new InputException(
                    "There are " + nameOfEachRow.size() + " names of groups, for " + rows.size() + " rows.");
        }
        return with(draft -> {
            draft.groupColumn = column;
            draft.groupNames = List.copyOf(nameOfEachRow);
        });
    }

    /** The same rows with other numbers, none of them missing. */
    Dataset withRows(Measure whole, List<String> names) {
        return with(draft -> {
            draft.rows = whole;
            draft.columns = names;
            draft.missing = List.of();
        });
    }

    /** Some rows as a table of their own, without groups. */
    Dataset selecting(int[] chosen) {
        if (Arrays.stream(chosen).allMatch(j -> rows.mass(j) == 0)) {
            throw new InputException("Every weight is zero.");
        }
        return with(draft -> {
            draft.rows = KeptRows.measureOf(rows, chosen);
            draft.order = Optional.ofNullable(order)
                    .map(values ->
                            Arrays.stream(chosen).mapToDouble(j -> values[j]).toArray())
                    .orElse(null);
            draft.missing = missing.stream()
                    .map(marks -> IntStream.range(0, chosen.length)
                            .filter(at -> marks.get(chosen[at]))
                            .collect(BitSet::new, BitSet::set, BitSet::or))
                    .toList();
            draft.groupColumn = null;
            draft.groupNames = List.of();
        });
    }

    /** The kept rows as a table of their own. */
    Dataset keeping(KeptRows kept) {
        return with(draft -> {
            draft.rows = kept.measure();
            draft.order = order == null ? null : kept.select(order);
        });
    }

    public Measure rows() {
        return rows;
    }

    public List<String> columns() {
        return columns;
    }

    public Optional<String> weightColumn() {
        return Optional.ofNullable(weightColumn);
    }

    public Optional<String> digest() {
        return Optional.ofNullable(digest);
    }

    public Optional<double[]> order() {
        return Optional.ofNullable(order).map(double[]::clone);
    }

    /** For each column, the rows whose cell is missing; an empty list unless {@link #withMissing} gave them. */
    public List<BitSet> missing() {
        return copy(missing);
    }

    /** The name of the column that splits the rows into groups, if there is one. */
    public Optional<String> groupColumn() {
        return Optional.ofNullable(groupColumn);
    }

    /** The name of each row's group; empty without a {@link #groupColumn()}. */
    public List<String> groupNames() {
        return groupNames;
    }

    /** Present if missing cells are to be filled, even if there are none. */
    Optional<IncompleteRows> incomplete() {
        return missing.isEmpty() ? Optional.empty() : Optional.of(new IncompleteRows(rows, columns, missing));
    }

    private static List<BitSet> copy(List<BitSet> marks) {
        return marks.stream().map(one -> (BitSet) one.clone()).toList();
    }

    private Dataset with(Consumer<Draft> change) {
        Draft draft = new Draft(rows, columns);
        draft.weightColumn = weightColumn;
        draft.digest = digest;
        draft.order = order;
        draft.missing = missing;
        draft.groupColumn = groupColumn;
        draft.groupNames = groupNames;
        change.accept(draft);
        return new Dataset(draft);
    }
}
