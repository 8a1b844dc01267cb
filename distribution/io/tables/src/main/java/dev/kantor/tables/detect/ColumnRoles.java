package dev.kantor.tables.detect;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.tables.Carried;
import dev.kantor.tables.Carried.Reason;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import dev.kantor.tables.parse.TableLayout;
import dev.kantor.tables.scan.ColumnSelection;
import dev.kantor.tables.scan.ColumnTally;
import dev.kantor.tables.write.CsvRewriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decides what each column is for, from the options and from what its cells hold. */
public final class ColumnRoles {
    /** With whole numbers below it, such a name marks a label and not a measurement. */
    private static final Pattern INDEX_NAME = Pattern.compile(
            "(?i:id|idx|index|row|row ?names?|row_?(num(ber)?|id)|no\\.|nr\\.?|.*[_ .]id)|.*[a-z]I[dD]");

    private static final Pattern DATE_NAME = Pattern.compile("(?i)(.*[_ .])?date");
    private static final Pattern DATE =
            Pattern.compile("(\\d{1,4}([-/. ])(\\d{1,2}|\\p{L}{3,9})\\2\\d{1,4}|\\d{1,2}:\\d{2}).*");

    private final InputName source;
    private final TableLayout layout;
    private final List<Integer> chosen;
    private final List<Integer> smoothed;
    private final int weights;
    private final int guide;
    private final int group;

    public ColumnRoles(InputName source, TableLayout layout, ReadSettings options) {
        this.source = source;
        this.layout = layout;
        chosen = options.modelColumns().isEmpty()
                ? options.text("columns")
                        .map(list -> listed("--columns", list))
                        .or(() -> options.text("lonlat").map(list -> listed("--lonlat", list)))
                        .orElse(List.of())
                : options.modelColumns().stream().map(this::ofModel).toList();
        smoothed = options.text("carry")
                .map(list -> listed("--carry", list).stream().distinct().toList())
                .orElse(List.of());
        weights = options.text("weights")
                .filter(name -> !options.weightsOptional()
                        || ColumnNames.findOrCount(layout.names(), name).isPresent())
                .map(name -> require("--weights", name))
                .orElse(ColumnSelection.NONE);
        guide = options.text("orient-by")
                .map(name -> require("--orient-by", name))
                .orElse(ColumnSelection.NONE);
        group = options.text("by")
                .map(name -> options.modelColumns().isEmpty() ? require("--by", name) : ofModel(name))
                .orElse(ColumnSelection.NONE);
        if (chosen.contains(group)) {
            throw source.error("column " + Quotes.of(layout.names().get(group))
                    + " cannot be both fitted and the groups of --by.");
        }
        Set<Integer> seen = new HashSet<>(Set.of(weights));
        for (int column : chosen) {
            if (!seen.add(column)) {
                throw source.error("column " + Quotes.of(layout.names().get(column))
                        + (column == weights ? " cannot be both fitted and the --weights." : " is chosen twice."));
            }
        }
    }

    /** The columns of {@code --carry}, which are fitted only if they are chosen too. */
    public List<Integer> smoothed() {
        return smoothed;
    }

    /** The chosen columns, or else those that hold measurements. */
    public ColumnSelection select(List<ColumnTally> tallies, DecimalMark mark) {
        if (!chosen.isEmpty()) {
            return new ColumnSelection(mark, chosen, weights, guide, group);
        }
        List<Integer> fitted = new ArrayList<>();
        for (int column = 0; column < layout.width(); column++) {
            if (column != weights
                    && !smoothed.contains(column)
                    && unfitReason(column, tallies.get(column)).isEmpty()) {
                fitted.add(column);
            }
        }
        fitted.remove(Integer.valueOf(group));
        // The --orient-by column is fitted only where fewer than two columns would be left without it.
        if (fitted.size() > 2) {
            fitted.remove(Integer.valueOf(guide));
        }
        return new ColumnSelection(mark, fitted, weights, guide, group);
    }

    public List<Carried> carried(ColumnSelection selection, List<ColumnTally> tallies) {
        Set<Integer> fitted = new HashSet<>(selection.fitted());
        return IntStream.range(0, layout.width())
                .filter(column -> !fitted.contains(column))
                .mapToObj(column -> new Carried(layout.names().get(column), reason(column, tallies.get(column))))
                .toList();
    }

    private Reason reason(int column, ColumnTally tally) {
        if (column == weights || column == guide) {
            return column == weights ? Reason.WEIGHTS : Reason.ORIENTATION;
        }
        return unfitReason(column, tally).orElse(Reason.NOT_CHOSEN);
    }

    private Optional<Reason> unfitReason(int column, ColumnTally tally) {
        String name = layout.names().get(column);
        if (tally.numbers() + tally.count(Kind.TEXT) == 0) {
            return Optional.of(Reason.EMPTY);
        }
        if (layout.declared().containsKey(column)) {
            return Optional.of(layout.declared().get(column));
        }
        if (column < layout.indexColumns()
                || (tally.holdsWholeNumbers() && INDEX_NAME.matcher(name).matches())) {
            return Optional.of(Reason.INDEX);
        }
        if (tally.holdsNumbers()) {
            return tally.holdsWholeNumbers() && DATE_NAME.matcher(name).matches()
                    ? Optional.of(Reason.DATES)
                    : Optional.empty();
        }
        boolean dates = tally.first(Kind.TEXT)
                .filter(cell -> DATE.matcher(cell.text()).matches())
                .isPresent();
        return Optional.of(dates ? Reason.DATES : tally.numbers() > 0 ? Reason.MOSTLY_TEXT : Reason.TEXT);
    }

    /** A list of names is itself a line of CSV, so that a name with a comma can be quoted. */
    private List<Integer> listed(String option, String list) {
        if (layout.names().contains(list)) {
            return List.of(layout.names().indexOf(list));
        }
        byte[] bytes = list.getBytes(UTF_8);
        Records names = new Records(bytes, bytes.length, (byte) ',');
        return names.next()
                ? names.texts().stream().map(name -> require(option, name)).toList()
                : List.of();
    }

    private int require(String option, String name) {
        return ColumnNames.findOrCount(layout.names(), name)
                .orElseThrow(() ->
                        source.error("there is no column " + Quotes.of(name) + " for " + option + "." + offer(name)));
    }

    private int ofModel(String name) {
        // In a file of our own, a fitted column called "position" has given its name up to the added one.
        boolean renamed = layout.names().contains(CsvRewriter.renamed(name, 1))
                && layout.names().stream().anyMatch(column -> column.startsWith("denoised_"));
        return ColumnNames.find(layout.names(), renamed ? CsvRewriter.renamed(name, 1) : name)
                .orElseThrow(() -> source.error(
                        "there is no column " + Quotes.of(name) + ", which the model needs." + offer(name)));
    }

    private String offer(String name) {
        return ReadSettings.suggestion(name, layout.names()) + " The columns are " + Quotes.list(layout.names()) + ".";
    }
}
