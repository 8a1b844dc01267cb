package dev.kantor.tables.scan;

import dev.kantor.api.InputException;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.scan.ChunkScan.Fault;
import dev.kantor.tables.xlsx.SheetRows;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the first thing wrong in a scanned table, and words it. */
public final class TableErrors {
    private static final Set<String> TOTALS =
            Set.of("total", "totals", "total:", "grand total", "sum", "summe", "gesamt", "totale", "totaal");

    private static final int MOST_OFFERED = 12;

    private final TableScan scan;
    private final ReadSettings options;
    private final InputName source;

    private TableErrors(TableScan scan, ReadSettings options) {
        this.scan = scan;
        this.options = options;
        this.source = scan.input().source();
    }

    /** Throws the {@link InputException} of the earliest fault, if there is one. */
    public static void requireNone(TableScan scan, ReadSettings options) {
        new TableErrors(scan, options).check();
    }

    static String missing(String cell) {
        return (cell.isEmpty() ? "the cell is empty." : Quotes.of(cell) + " is not a number.")
                + " Fix it, or skip such rows with --missing drop.";
    }

    private void check() {
        List<Fault> faults = new ArrayList<>();
        if (scan.fault() != null) {
            faults.add(scan.fault());
        }
        totalsRow().ifPresent(faults::add);
        for (int column : scan.selection().required()) {
            for (Kind kind : List.of(Kind.TEXT, Kind.OTHER_MARK, Kind.INFINITE, Kind.MISSING)) {
                scan.tallies()
                        .get(column)
                        .first(kind)
                        .filter(cell -> kind != Kind.MISSING || !options.dropsMissing())
                        .ifPresent(
                                cell -> faults.add(new Fault(cell.line(), column, problem(kind, cell.text(), column))));
            }
        }
        if (!faults.isEmpty()) {
            throw error(
                    faults.stream().min(Comparator.comparingLong(Fault::line)).orElseThrow());
        }
        if (scan.selection().fitted().isEmpty()) {
            throw noNumbers();
        }
        if (scan.kept() == 0) {
            throw source.error("every row has a missing value. Leave out the emptiest columns with --columns.");
        }
    }

    private String problem(Kind kind, String cell, int column) {
        String other = scan.selection().mark().other().word;
        String shown = Quotes.of(cell);
        if (cell.equals(SheetRows.UNCALCULATED)) {
            return "the cell has a formula with no stored value. Open the workbook in a spreadsheet and save it again.";
        }
        return switch (kind) {
            case MISSING -> missing(cell);
            case INFINITE ->
                shown + " is not a finite number. Fix it, or skip such rows with --missing drop --na " + shown + ".";
            case OTHER_MARK ->
                shown + " has a decimal " + other + ", but the table is read with a decimal "
                        + scan.selection().mark().word + ". Fix it, or say --decimal " + other + ".";
            default ->
                scan.tallies().get(column).holdsNumbers()
                        ? shown + " is not a number. "
                                + codesAdvice(column)
                                        .map(advice -> advice + " If not, fix")
                                        .orElse("Fix") + " it, or skip such rows with --missing drop --na " + shown
                                + "."
                        : shown + " is not a number, and the column holds text. Choose a column of numbers.";
        };
    }

    /** Among codes such as 101, 102 and 10B, a cell that is no number is sound, and dropping its row would lose data. */
    private Optional<String> codesAdvice(int column) {
        ColumnTally tally = scan.tallies().get(column);
        boolean chosen = options.text("columns").isPresent()
                || !options.modelColumns().isEmpty()
                || column == scan.selection().weights();
        List<Integer> others = scan.selection().fitted().stream()
                .filter(other -> scan.tallies().get(other).count(Kind.TEXT) == 0)
                .toList();
        if (chosen || others.isEmpty() || (!tally.holdsWholeNumbers() && tally.count(Kind.TEXT) == 1)) {
            return Optional.empty();
        }
        String list = others.size() > MOST_OFFERED
                ? ""
                : others.stream().map(this::asArgument).collect(Collectors.joining(",", " ", ""));
        return Optional.of("If the column holds codes, leave it out with --columns" + list + ".");
    }

    /** A column's name, or its number where a shell would need the name quoted. */
    private String asArgument(int column) {
        String name = scan.layout().names().get(column);
        return name.matches("[\\p{L}\\w.]{1,40}") ? name : Integer.toString(column + 1);
    }

    private Optional<Fault> totalsRow() {
        if (options.lastLine().isPresent() || scan.rows() < 2 || !source.hasLines()) {
            return Optional.empty();
        }
        return scan.lastCells().stream()
                .filter(cell -> TOTALS.contains(cell.toLowerCase(Locale.ROOT)))
                .filter(cell -> scan.tallies().stream().allMatch(tally -> tally.first(Kind.TEXT)
                        .filter(first ->
                                first.line() < scan.lastLine() && first.text().equals(cell))
                        .isEmpty()))
                .findFirst()
                .map(cell -> new Fault(
                        scan.lastLine(),
                        ColumnSelection.NONE,
                        Quotes.of(cell) + " looks like a row of totals. Leave it out with --last-line "
                                + (scan.lastLine() - 1) + ", or keep it with --last-line " + scan.lastLine() + "."));
    }

    private InputException error(Fault fault) {
        String problem = fault.problem() + (fault.problem().contains("--last-line") ? "" : hint(fault.line()));
        return fault.column() == ColumnSelection.NONE
                ? source.error(fault.line(), problem)
                : source.error(fault.line(), scan.layout().names().get(fault.column()), problem);
    }

    /** A first or last line that lacks numbers is often no row at all. */
    private String hint(long line) {
        if (line == scan.layout().rowsLine()
                && scan.layout().headerLine() > 0
                && options.headerLines().isEmpty()
                && scan.selection().required().stream()
                        .allMatch(column -> startsWithoutNumber(scan.tallies().get(column)))) {
            return " If this line holds units, say --header 2; if the table starts on it, --skip " + (line - 1) + ".";
        }
        return source.hasLines() && line == scan.lastLine() && scan.rows() > 1 && lastLineIsUnlikeARow()
                ? " If this line is a footer, say --last-line " + (line - 1) + "."
                : "";
    }

    private boolean startsWithoutNumber(ColumnTally tally) {
        return Stream.of(Kind.TEXT, Kind.MISSING)
                .flatMap(kind -> tally.first(kind).stream())
                .anyMatch(cell -> cell.line() == scan.layout().rowsLine());
    }

    private boolean lastLineIsUnlikeARow() {
        CellReader reader = new CellReader(scan.selection().mark(), List.of());
        return scan.lastCells().size() != scan.layout().width()
                || scan.selection().required().stream()
                        .noneMatch(column ->
                                reader.read(scan.lastCells().get(column)).isNumeric());
    }

    private InputException noNumbers() {
        for (int column = 0; column < scan.layout().width(); column++) {
            if (scan.tallies().get(column).holdsNumbers()) {
                return source.error("no column of measurements is left to fit. Choose from "
                        + Quotes.list(scan.layout().names()) + " with --columns.");
            }
        }
        return source.error(
                scan.lastLine(),
                Quotes.of(String.join(" | ", scan.lastCells()))
                        + " is not a row of numbers, and no column holds numbers. If it should, name the --delimiter or the --encoding.");
    }
}
