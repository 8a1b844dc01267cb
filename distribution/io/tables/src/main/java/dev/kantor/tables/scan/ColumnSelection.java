package dev.kantor.tables.scan;

import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.FormulaGuard;
import dev.kantor.tables.parse.RowCursor;
import java.util.ArrayList;
import java.util.List;

/**
 * Which columns are read as numbers, and under which decimal mark. Columns are counted from zero.
 *
 * @param weights the column of weights, or {@link #NONE}
 * @param guide the column that orients a curve, or {@link #NONE}
 * @param group the column that names each row's group, or {@link #NONE}
 */
public record ColumnSelection(DecimalMark mark, List<Integer> fitted, int weights, int guide, int group) {
    public static final int NONE = -1;

    /** The columns in which every row needs a number: the fitted ones, and the weights. */
    public List<Integer> required() {
        List<Integer> required = new ArrayList<>(fitted);
        if (weights != NONE) {
            required.add(weights);
        }
        return required;
    }

    /** The same roles with other fitted columns. */
    public ColumnSelection fitting(List<Integer> columns) {
        return new ColumnSelection(mark, columns, weights, guide, group);
    }

    /** A record's group, as text; empty if there are no groups. */
    public String groupOf(RowCursor record) {
        return group == NONE ? "" : FormulaGuard.unguarded(record.text(group).strip());
    }
}
