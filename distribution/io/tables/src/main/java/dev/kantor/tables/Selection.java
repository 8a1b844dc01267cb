package dev.kantor.tables;

import java.util.ArrayList;
import java.util.List;

/**
 * Which columns are read as numbers, and under which decimal mark. Columns are counted from zero.
 *
 * @param weights the column of weights, or {@link #NONE}
 * @param guide the column that orients a curve, or {@link #NONE}
 */
record Selection(DecimalMark mark, List<Integer> fitted, int weights, int guide) {
    static final int NONE = -1;

    /** The columns in which every row needs a number: the fitted ones, and the weights. */
    List<Integer> required() {
        List<Integer> required = new ArrayList<>(fitted);
        if (weights != NONE) {
            required.add(weights);
        }
        return required;
    }
}
