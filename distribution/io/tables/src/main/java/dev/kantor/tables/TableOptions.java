package dev.kantor.tables;

import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.tables.input.ReadSettings;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How to read a table. Whatever is left out is found from the file. Immutable. */
public final class TableOptions {
    /** The options that choose what is fitted. */
    public static final List<Parameter> SELECTION = List.of(
            Parameter.text(
                    "columns", "The columns to fit, by name or number, as in A,B. Default: every number column."),
            Parameter.text("weights", "The column of row weights; 2 counts a row twice. Default: equal weights."),
            Parameter.text("orient-by", "A column of numbers or ISO dates that a curve's position should rise with."),
            Parameter.text("by", "A column of names. Each group of rows that share one gets a fit of its own."));

    /** The options that say how the file is written. */
    public static final List<Parameter> FORM = List.of(
            Parameter.text(
                    "missing",
                    "What to do at a missing value: stop (default), drop its row from the fit, or fill it from the structure."),
            Parameter.text("na", "More words or numbers that mean a missing value, as in -999,unknown."),
            Parameter.text(
                    "delimiter", "comma, semicolon, tab, space, none, or one sign. Default: found from the file."),
            Parameter.text("decimal", "The decimal mark: point or comma. Default: found from the file."),
            Parameter.text("encoding", "The text encoding, such as windows-1251. Default: found from the file."),
            Parameter.text("header", "yes, no, or how many lines the header takes. Default: found from the file."),
            Parameter.integer(
                    "skip", "How many lines to skip at the top. Default: titles and comments.", 0, Integer.MAX_VALUE),
            Parameter.integer(
                    "last-line", "The last line to read, to leave out a footer. Default: all.", 1, Integer.MAX_VALUE),
            Parameter.text("sheet", "A workbook's sheet, by name or number. Default: the first that has numbers."));

    /** Everything found from the file. */
    public static final TableOptions DEFAULTS = new TableOptions(ReadSettings.DEFAULTS);

    private final ReadSettings settings;

    private TableOptions(ReadSettings settings) {
        this.settings = settings;
    }

    /** Every option: {@link #SELECTION}, then {@link #FORM}. */
    public static List<Parameter> parameters() {
        return Stream.concat(SELECTION.stream(), FORM.stream()).toList();
    }

    /** Whether this is the name of one of the {@link #parameters()}. */
    public static boolean declares(String name) {
        return names().contains(name);
    }

    /**
     * Options from what the user typed, by name without the dashes.
     *
     * @throws InputException if a name is unknown or a value cannot be read
     */
    public static TableOptions of(Map<String, String> options) {
        TableOptions all = DEFAULTS;
        for (String name : new TreeSet<>(options.keySet())) {
            all = all.with(name, options.getOrDefault(name, ""));
        }
        return all;
    }

    /** These options with one more; see {@link #of}. */
    public TableOptions with(String name, String value) {
        if (!declares(name)) {
            throw new InputException(
                    "There is no table option " + Quotes.of(name) + "." + ReadSettings.suggestion(name, names()));
        }
        if (value.isEmpty()) {
            throw new InputException("--" + name + " needs a value.");
        }
        return new TableOptions(settings.with(name, value));
    }

    /** These options, reading the columns of a model by their names, in place of {@code --columns}. */
    public TableOptions withModelColumns(List<String> names) {
        return new TableOptions(settings.withModelColumns(names));
    }

    /** These options with columns, listed as for {@code --columns}, that {@link Table#carriedNumbers} is to read. */
    public TableOptions withCarried(String columns) {
        return new TableOptions(settings.with("carry", columns));
    }

    /** These options, under which a table without the weights column has equal weights. */
    public TableOptions withOptionalWeights() {
        return new TableOptions(settings.withOptionalWeights());
    }

    /** These options, fitting the two columns of {@code --lonlat} where no others are chosen. */
    public TableOptions withLonLat(String columns) {
        return new TableOptions(settings.with("lonlat", columns));
    }

    /** What was given for an option. */
    public Optional<String> option(String name) {
        return settings.text(name);
    }

    /** Whether a row with missing cells is kept, for them to be filled. */
    public boolean fillsMissing() {
        return settings.fillsMissing();
    }

    ReadSettings settings() {
        return settings;
    }

    private static List<String> names() {
        return parameters().stream().map(Parameter::name).toList();
    }
}
