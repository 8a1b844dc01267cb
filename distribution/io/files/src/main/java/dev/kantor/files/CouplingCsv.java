package dev.kantor.files;

import dev.kantor.api.Coupling;
import dev.kantor.api.Run;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/** A coupling's entries as {@code atom,row,mass}, counted from 1. */
public final class CouplingCsv {
    private static final int ROWS_PER_TASK = 128;
    private static final int TASKS_PER_BATCH = 32;

    private CouplingCsv() {}

    /** Writes the entries, where {@code rows} gives the table's row, from zero, for each row of the coupling. */
    public static void write(Coupling coupling, int[] rows, OutputStream out, Run run) throws IOException {
        new CsvBuffer().header(List.of("atom", "row", "mass")).drainTo(out);
        CsvBuffer[] parts = new CsvBuffer[TASKS_PER_BATCH];
        for (int start = 0; start < rows.length; start += ROWS_PER_TASK * TASKS_PER_BATCH) {
            int first = start;
            run.forEach(parts.length, task -> parts[task] = entries(coupling, rows, first + task * ROWS_PER_TASK));
            for (CsvBuffer part : parts) {
                part.drainTo(out);
            }
        }
    }

    private static CsvBuffer entries(Coupling coupling, int[] rows, int from) {
        CsvBuffer csv = new CsvBuffer();
        if (from < rows.length) {
            coupling.forEach(from, Math.min(rows.length, from + ROWS_PER_TASK), (atom, row, mass) -> {
                if (mass != 0) {
                    csv.integer(atom + 1L).integer(rows[row] + 1L).number(mass).endRow();
                }
            });
        }
        return csv;
    }
}
