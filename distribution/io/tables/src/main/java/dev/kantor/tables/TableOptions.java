package dev.kantor.tables;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Suggestions;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeSet;
import java.util.stream.Stream;

/** How to read a table. Whatever is left out is found from the file. Immutable. */
public final class TableOptions {
    /** The options that choose what is fitted. */
    public static final List<Parameter> SELECTION = List.of(
            Parameter.text(
                    "columns", "The columns to fit, by name or number, as in A,B. Default: every number column."),
            Parameter.text("weights", "The column of row weights; 2 counts a row twice. Default: equal weights."),
            Parameter.text("orient-by", "A column of numbers or ISO dates that a curve's position should rise with."));

    /** The options that say how the file is written. */
    public static final List<Parameter> FORM = List.of(
            Parameter.text("missing", "What to do at a missing value: stop (default), or drop its row from the fit."),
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
    public static final TableOptions DEFAULTS = new TableOptions(Map.of(), List.of(), false);

    private static final Map<String, Byte> DELIMITERS = Map.of(
            "comma",
            (byte) ',',
            "semicolon",
            (byte) ';',
            "tab",
            (byte) '\t',
            "\\t",
            (byte) '\t',
            "space",
            Records.SPACES,
            "spaces",
            Records.SPACES,
            "none",
            Records.NO_DELIMITER);

    private final Map<String, String> values;
    private final List<String> modelColumns;
    private final boolean weightsOptional;

    private TableOptions(Map<String, String> values, List<String> modelColumns, boolean weightsOptional) {
        this.values = Map.copyOf(values);
        this.modelColumns = List.copyOf(modelColumns);
        this.weightsOptional = weightsOptional;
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
            throw new InputException("There is no table option " + Quotes.of(name) + "." + suggestion(name, names()));
        }
        if (value.isEmpty()) {
            throw new InputException("--" + name + " needs a value.");
        }
        Map<String, String> more = new HashMap<>(values);
        more.put(name, value);
        return new TableOptions(more, modelColumns, weightsOptional).validated();
    }

    /** These options, reading the columns of a model by their names, in place of {@code --columns}. */
    public TableOptions withModelColumns(List<String> names) {
        return new TableOptions(values, names, weightsOptional);
    }

    /** These options, under which a table without the weights column has equal weights. */
    public TableOptions withOptionalWeights() {
        return new TableOptions(values, modelColumns, true);
    }

    List<String> modelColumns() {
        return modelColumns;
    }

    boolean weightsOptional() {
        return weightsOptional;
    }

    Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    boolean dropsMissing() {
        return choice("missing", "stop", "drop").equals("drop");
    }

    List<String> missingWords() {
        return text("na")
                .map(words ->
                        Arrays.stream(words.split(",", -1)).map(String::strip).toList())
                .orElse(List.of());
    }

    Optional<Byte> delimiter() {
        return text("delimiter").map(TableOptions::delimiterNamed);
    }

    Optional<DecimalMark> decimalMark() {
        return text("decimal").map(mark -> switch (mark) {
            case "." -> DecimalMark.POINT;
            case "," -> DecimalMark.COMMA;
            default -> choice("decimal", "point", "comma").equals("point") ? DecimalMark.POINT : DecimalMark.COMMA;
        });
    }

    Optional<Charset> encoding() {
        try {
            return text("encoding")
                    .map(name -> Charset.forName(
                            name.replaceFirst("(?i)^latin-", "latin").replaceFirst("(?i)-sig$", "")));
        } catch (IllegalArgumentException unknown) {
            throw new InputException(
                    "--encoding takes a name such as utf-8, utf-16 or windows-1252, not "
                            + Quotes.of(text("encoding").orElse("")) + ".",
                    unknown);
        }
    }

    OptionalInt headerLines() {
        String header = values.get("header");
        if (header == null) {
            return OptionalInt.empty();
        }
        if (Character.isDigit(header.charAt(0))) {
            return count("header", 0);
        }
        return OptionalInt.of(choice("header", "yes", "no").equals("yes") ? 1 : 0);
    }

    OptionalInt skip() {
        return count("skip", 0);
    }

    OptionalInt lastLine() {
        return count("last-line", 1);
    }

    private TableOptions validated() {
        var unusedRule = dropsMissing();
        var unusedForm = List.of(delimiter(), decimalMark(), encoding(), headerLines(), skip(), lastLine());
        return this;
    }

    private OptionalInt count(String name, int least) {
        String text = values.get(name);
        return text == null
                ? OptionalInt.empty()
                : Parameter.integer(name, "", least, Integer.MAX_VALUE)
                        .parseInto(Arguments.NONE, text)
                        .integer(name);
    }

    private String choice(String name, String usual, String other) {
        String chosen = values.getOrDefault(name, usual).strip().toLowerCase(Locale.ROOT);
        if (!chosen.equals(usual) && !chosen.equals(other)) {
            throw new InputException("--" + name + " takes " + usual + " or " + other + ", not " + Quotes.of(chosen)
                    + "." + suggestion(chosen, List.of(usual, other)));
        }
        return chosen;
    }

    private static byte delimiterNamed(String name) {
        Byte known = DELIMITERS.get(name.toLowerCase(Locale.ROOT));
        if (known != null) {
            return known;
        }
        char sign = name.charAt(0);
        if (name.length() > 1 || sign > '~' || Character.isLetterOrDigit(sign) || "\"\r\n".indexOf(sign) >= 0) {
            throw new InputException("--delimiter takes comma, semicolon, tab, space, none or one sign such as |, not "
                    + Quotes.of(name) + ".");
        }
        return (byte) sign;
    }

    private static List<String> names() {
        return parameters().stream().map(Parameter::name).toList();
    }

    /** A sentence, with a space before it, that offers the closest name; or nothing. */
    static String suggestion(String name, List<String> known) {
        return Suggestions.closest(name, known)
                .map(close -> " Did you mean " + Quotes.of(close) + "?")
                .orElse("");
    }
}
