package dev.kantor.tables.typed;

import dev.kantor.tables.Carried;
import dev.kantor.tables.detect.ColumnNames;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.parse.TableLayout;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** The layout of a table whose format states its columns. Its rows are counted from 1. */
public final class TypedLayout {
    private TypedLayout() {}

    /**
     * The layout of {@code width} columns with these labels, of which there may be none.
     *
     * @param declared as {@link TableLayout#declared}
     */
    public static TableLayout of(
            InputName source, long rows, long width, List<String> labels, Map<Integer, Carried.Reason> declared) {
        if (rows <= 0 || width <= 0) {
            throw source.error("there are no rows in it.");
        }
        TableLimits.requireWidth(source, width);
        List<String> notes = new ArrayList<>();
        List<String> names = ColumnNames.distinct(labels, (int) width, notes);
        return new TableLayout((byte) ',', names, 0, 0, 1, 0, false, declared, notes);
    }
}
