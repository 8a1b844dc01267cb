package dev.kantor.tables.input;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Suggestions;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;

/** The values of the table options, parsed. Immutable. */
public final class ReadSettings {
    public static final ReadSettings DEFAULTS = new ReadSettings(Map.of(), List.of(), false);

    private static final int PREVIEW_LINES = 2000;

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

    private ReadSettings(Map<String, String> values, List<String> modelColumns, boolean weightsOptional) {
        this.values = Map.copyOf(values);
        this.modelColumns = List.copyOf(modelColumns);
        this.weightsOptional = weightsOptional;
    }

    /** These settings with one more option. A value that cannot be parsed is refused here, before any file is read. */
    public ReadSettings with(String name, String value) {
        Map<String, String> more = new HashMap<>(values);
        more.put(name, value);
        return new ReadSettings(more, modelColumns, weightsOptional).validated();
    }

    public ReadSettings withModelColumns(List<String> names) {
        return new ReadSettings(values, names, weightsOptional);
    }

    public ReadSettings withOptionalWeights() {
        return new ReadSettings(values, modelColumns, true);
    }

    /** These settings for a look at the start of a table, in which a missing value is no error. */
    public ReadSettings forPreview() {
        ReadSettings lenient = with("missing", "fill");
        long last = Math.min(Integer.MAX_VALUE, (long) skip().orElse(0) + PREVIEW_LINES);
        return lastLine().isPresent()
                ? lenient
                : lenient.with("last-line", Long.toString(last)).with("preview", "yes");
    }

    /** Whether the {@link #lastLine} is a preview's and not the user's. A format without lines then counts rows. */
    public boolean isPreview() {
        return values.containsKey("preview");
    }

    public List<String> modelColumns() {
        return modelColumns;
    }

    public boolean weightsOptional() {
        return weightsOptional;
    }

    public Optional<String> text(String name) {
        return Optional.ofNullable(values.get(name));
    }

    /** Whether a missing value is no error. A row that cannot be filled either is dropped. */
    public boolean dropsMissing() {
        return !missingRule().equals("stop");
    }

    public boolean fillsMissing() {
        return missingRule().equals("fill");
    }

    private String missingRule() {
        return choice("missing", "stop", "drop", "fill");
    }

    public List<String> missingWords() {
        return text("na")
                .map(words ->
                        Arrays.stream(words.split(",", -1)).map(String::strip).toList())
                .orElse(List.of());
    }

    public Optional<Byte> delimiter() {
        return text("delimiter").map(ReadSettings::delimiterNamed);
    }

    public Optional<DecimalMark> decimalMark() {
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

    public OptionalInt headerLines() {
        String header = values.get("header");
        if (header == null) {
            return OptionalInt.empty();
        }
        if (Character.isDigit(header.charAt(0))) {
            return count("header", 0);
        }
        return OptionalInt.of(choice("header", "yes", "no").equals("yes") ? 1 : 0);
    }

    public OptionalInt skip() {
        return count("skip", 0);
    }

    public OptionalInt lastLine() {
        return count("last-line", 1);
    }

    private ReadSettings validated() {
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

    private String choice(String name, String usual, String... others) {
        String chosen = values.getOrDefault(name, usual).strip().toLowerCase(Locale.ROOT);
        List<String> known = Stream.concat(Stream.of(usual), Stream.of(others)).toList();
        if (!known.contains(chosen)) {
            throw new InputException("--" + name + " takes " + String.join(", ", known.subList(0, others.length))
                    + " or " + known.get(others.length) + ", not " + Quotes.of(chosen) + "."
                    + suggestion(chosen, known));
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

    /** A sentence, with a space before it, that offers the closest name; or nothing. */
    public static String suggestion(String name, List<String> known) {
        return Suggestions.closest(name, known)
                .map(close -> " Did you mean " + Quotes.of(close) + "?")
                .orElse("");
    }
}
