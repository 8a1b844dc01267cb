package dev.kantor.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.InputException;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.Records;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ReaderPropertiesTest {
    /** A way to save a table. */
    record Dialect(
            String delimiter, char mark, String lineEnd, boolean quoted, String top, String encoding, boolean packed) {
        byte[] save(List<List<String>> rows) {
            StringBuilder text = new StringBuilder(top.replace("\n", lineEnd));
            for (List<String> row : rows) {
                StringJoiner line = new StringJoiner(delimiter, "", lineEnd);
                row.forEach(cell ->
                        line.add(quoted || !cell.matches("[-+.\\w]+") ? '"' + cell.replace("\"", "\"\"") + '"' : cell));
                text.append(line);
            }
            byte[] bytes = text.toString().getBytes(Charset.forName(encoding));
            return packed ? Tables.gzip(bytes) : bytes;
        }

        String spell(double value) {
            return Double.toString(value).replace('.', mark);
        }
    }

    @Provide
    Arbitrary<Dialect> dialects() {
        return Combinators.combine(
                        Arbitraries.of(",", ";", "\t", " ", "|"),
                        Arbitraries.of('.', ','),
                        Arbitraries.of("\n", "\r\n", "\r"),
                        Arbitraries.of(false, true),
                        Arbitraries.of("", "\ufeff", "# a comment, of 2 parts\n", "Results\n\n"),
                        Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE"),
                        Arbitraries.of(false, true))
                .as(Dialect::new);
    }

    @Provide
    Arbitrary<Double> doubles() {
        return Arbitraries.oneOf(
                Arbitraries.longs().map(Double::longBitsToDouble).filter(Double::isFinite),
                Arbitraries.doubles().between(-1e6, 1e6).ofScale(6));
    }

    @Provide
    Arbitrary<List<List<Double>>> matrices() {
        return Arbitraries.integers()
                .between(1, 4)
                .flatMap(width ->
                        doubles().list().ofSize(width).list().ofMinSize(1).ofMaxSize(12));
    }

    @Provide
    Arbitrary<String> labels() {
        return Arbitraries.strings()
                .withChars("ab é深,;\t\n\"'#|")
                .ofMaxLength(6)
                .map(text -> "q" + text + "q");
    }

    @Property(tries = 200, seed = "5", edgeCases = EdgeCasesMode.NONE)
    void anyDialectGivesBackTheNumbersAndTheText(
            @ForAll("matrices") List<List<Double>> matrix,
            @ForAll("labels") String label,
            @ForAll("dialects") Dialect dialect) {
        List<List<String>> rows = new ArrayList<>();
        rows.add(List.of("label", "a", "b", "c", "d").subList(0, matrix.get(0).size() + 1));
        // The last row settles the mark, which numbers such as 1.234 leave open.
        List<List<Double>> values = new ArrayList<>(matrix);
        values.add(matrix.get(0).stream().map(value -> 0.5).toList());
        for (List<Double> point : values) {
            List<String> cells = new ArrayList<>(List.of(label));
            point.forEach(value -> cells.add(dialect.spell(value)));
            rows.add(cells);
        }

        try (Table table = Table.read(Tables.source(dialect.save(rows)), TableOptions.DEFAULTS)) {
            assertThat(table.measure().points())
                    .isDeepEqualTo(values.stream()
                            .map(point -> point.stream()
                                    .mapToDouble(Double::doubleValue)
                                    .toArray())
                            .toArray(double[][]::new));
            assertThat(Tables.written(table, Tables.RUN)).contains(label.replace("\"", "\"\""));
        }
    }

    @Provide
    Arbitrary<String> decimals() {
        Arbitrary<String> digits =
                Arbitraries.strings().numeric().ofMinLength(1).ofMaxLength(12);
        return Combinators.combine(
                        Arbitraries.of("", "-", "+"),
                        digits,
                        digits,
                        Arbitraries.integers().between(-30, 30))
                .as((sign, whole, fraction, power) -> sign + whole + "." + fraction + (power == 0 ? "" : "e" + power));
    }

    @Property(tries = 500, seed = "6")
    void aNumberIsTheNearestDoubleAsTheJdkFindsIt(@ForAll("decimals") String text) {
        byte[] bytes = text.getBytes(UTF_8);
        Records record = new Records(bytes, bytes.length, (byte) ',');
        CellReader reader = new CellReader(DecimalMark.POINT, List.of());

        assertThat(record.next() && reader.read(record, 0).hasValue()).isTrue();
        assertThat(reader.value()).isEqualTo(Double.parseDouble(text));
    }

    @Property(tries = 300, seed = "7")
    void aWrittenNumberReadsBackExactly(@ForAll("doubles") double value) {
        assertThat(Double.parseDouble(Decimals.of(value))).isEqualTo(value);
    }

    @Provide
    Arbitrary<String> scraps() {
        return Arbitraries.of(
                        "1", "2.5", "3,5", "1.250", "-", "x", "NA", "#", "# ", "\"", "'", ",", ",", ";", "\t", " ",
                        "\n", "\n", "\r", "e", "\0", "\ufeff", "%", "Total")
                .list()
                .ofMaxSize(25)
                .map(parts -> String.join("", parts));
    }

    @Property(tries = 500, seed = "8")
    void anyTextIsReadAndWrittenOrRefusedInOneLine(@ForAll("scraps") String text, @ForAll boolean drops) {
        try (Table table = Table.read(Tables.source(text), Tables.options("missing", drops ? "drop" : "stop"))) {
            assertThat(Tables.written(table, Tables.RUN))
                    .contains("," + (table.measure().size() - 1) + "\n");
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith("t.csv").doesNotContain("\n", "\r", "it changed");
        }
    }
}
