package dev.kantor.tables.scan;

import dev.kantor.tables.parse.DecimalMark;
import java.util.ArrayList;
import java.util.List;

/**
 * Which columns are read as numbers, and under which decimal mark. Columns are counted from zero.
 *
 * @param weights the column of weights, or {@link #NONE}
 * @param guide the column that orients a curve, or {@link #NONE}
 */
public record ColumnSelection(DecimalMark mark, List<Integer> fitted, int weights, int guide) {
    public static final int NONE = -1;

    /** The columns in which every row needs a number: the fitted ones, and the weights. */
    public List<Integer> required() {
        List<Integer> required = new ArrayList<>(fitted);
        if (weights != NONE) {
            required.add(weights);
        }
        return required;
    }
}
