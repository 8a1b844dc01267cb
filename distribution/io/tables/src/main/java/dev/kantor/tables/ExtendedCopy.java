package dev.kantor.tables;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.input.TableLimits;
import dev.kantor.tables.scan.TableScan;
import dev.kantor.tables.write.CsvRewriter;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;

/**
 * A table written again with cells that depend on each row alone. No row is held, so its size needs no memory.
 *
 * @param rows how many rows got the added cells
 * @param notes as {@link Table#notes}
 */
public record ExtendedCopy(int rows, List<String> notes) {
    /** Supplies the cells that are added to the rows. */
    @FunctionalInterface
    public interface Addition {
        /** Adds the cells of a row, given its numbers in the chosen columns. Several threads call it at once. */
        void add(double[] point, CsvBuffer row);
    }

    /** The same for rows that may have groups. */
    @FunctionalInterface
    public interface GroupAddition {
        /** The group is the text in the {@code --by} column, or empty. Under {@code --missing fill}, a missing number is NaN. */
        void add(String group, double[] point, CsvBuffer row);
    }

    public ExtendedCopy {
        notes = List.copyOf(notes);
    }

    /**
     * Checks every row, and only then writes them as {@link Table#write} does.
     *
     * @throws InputException if the table cannot be read, or is faulty or ambiguous
     */
    public static ExtendedCopy write(
            Source source, TableOptions options, List<String> addedNames, Addition addition, OutputStream out, Run run)
            throws IOException {
        return write(source, options, addedNames, (group, point, row) -> addition.add(point, row), out, run);
    }

    /** The same, with each row's group. */
    public static ExtendedCopy write(
            Source source,
            TableOptions options,
            List<String> addedNames,
            GroupAddition addition,
            OutputStream out,
            Run run)
            throws IOException {
        TableReader.Findings findings = new TableReader(source, run, TableLimits.STREAMED).read(options.settings());
        try (TableScan scan = findings.scan()) {

            new CsvRewriter(scan, addedNames, (group, point, row) -> addition.add(group, point, row)).writeTo(out, run);
            return new ExtendedCopy(scan.kept(), findings.notes());
        }
    }
}
