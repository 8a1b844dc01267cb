package dev.kantor.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Named.named;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a table is saved, it gives the numbers of the clean file to the last bit, and so the same fit. */
class FormsTest {
    private static final String ROWS = "1234.5,-0.25\n20.75,3\n0.5,1000000.125\n";
    private static final String CLEAN = "größe,y\n" + ROWS;
    private static final double[][] POINTS = {{1234.5, -0.25}, {20.75, 3}, {0.5, 1000000.125}};

    static Stream<Named<String>> texts() {
        return Stream.of(
                named("clean", CLEAN),
                named("semicolons", CLEAN.replace(',', ';')),
                named("tabs", CLEAN.replace(',', '\t')),
                named(
                        "tabs, and labels that end in a number",
                        "site\tgröße\ty\nwell 1\t1234.5\t-0.25\nwell 2\t20.75\t3\nwell 3\t0.5\t1000000.125\n"),
                named("bars", CLEAN.replace(',', '|')),
                named("spaces", CLEAN.replace(',', ' ')),
                named("aligned", " größe          y\n1234.5      -0.25\n 20.75          3  \n   0.5 \t1000000.125\n"),
                named("a space after each comma", CLEAN.replace(",", ", ")),
                named("a delimiter at each line's end", CLEAN.replace("\n", ",\n")),
                named("decimal commas", CLEAN.replace(',', ';').replace('.', ',')),
                named("decimal commas and tabs", CLEAN.replace(',', '\t').replace('.', ',')),
                named("decimal commas and spaces", CLEAN.replace(',', ' ').replace('.', ',')),
                named("quoted decimal commas", "größe,y\n\"1234,5\",\"-0,25\"\n\"20,75\",3\n\"0,5\",\"1000000,125\"\n"),
                named("thousands commas", "größe,y\n\"1,234.5\",-0.25\n20.75,3\n0.5,\"1,000,000.125\"\n"),
                named("lakhs", "größe,y\n\"1,234.5\",-0.25\n20.75,3\n0.5,\"10,00,000.125\"\n"),
                named("thousands points", "größe;y\n1.234,5;-0,25\n20,75;3\n0,5;1.000.000,125\n"),
                named("thousands spaces", "größe;y\n1 234,5;-0,25\n20,75;3\n0,5;1\u00a0000\u202f000,125\n"),
                named("thousands apostrophes", "größe;y\n1'234.5;-0.25\n20.75;3\n0.5;1’000’000.125\n"),
                named("exponents", "größe,y\n1.2345e3,-2.5E-01\n2.075D+01,+3\n.5,1000000125e-3\n"),
                named("currency and percent", "größe,y\n$1234.5,-25%\n20.75 €,300%\n£0.5,1000000.125\n"),
                named("a typographic minus", CLEAN.replace("-", "\u2212")),
                named("an accountant's minus", CLEAN.replace("-0.25", "(0.25)")),
                named("a trailing minus", CLEAN.replace("-0.25", "0.25-")),
                named("CR LF", CLEAN.replace("\n", "\r\n")),
                named("CR", CLEAN.replace('\n', '\r')),
                named("mixed line ends", "größe,y\r\n1234.5,-0.25\r20.75,3\n0.5,1000000.125\r\n"),
                named("no last line end", CLEAN.strip()),
                named("Ctrl-Z at the end", CLEAN + "\u001a"),
                named("all quoted", CLEAN.replaceAll("[^,\n]+", "\"$0\"")),
                named("a title", "Survey of 2024\n\n" + CLEAN),
                named("a title with delimiters", "Survey of 2024,\nMade by,the lab\n,\n" + CLEAN),
                named("Excel's sep line", "sep=;\n" + CLEAN.replace(',', ';')),
                named(
                        "comments",
                        "# by probe 7, \"new\n" + CLEAN.replace("3\n", "3\n# recalibrated, twice\n") + "# end\n"),
                named("NumPy's header", "# " + CLEAN.replace(',', ' ')),
                named("MATLAB's header", "% " + CLEAN.replace(',', ' ')),
                named("pandas' index of two levels", ",,größe,y\n0,0,1234.5,-0.25\n0,1,20.75,3\n1,0,0.5,1000000.125\n"),
                named("blank rows", "\n\n" + CLEAN.replace("\n", "\n\n  \n,\n")),
                named(
                        "R's row names",
                        "\"\",\"größe\",\"y\"\n\"1\",1234.5,-0.25\n\"2\",20.75,3\n\"3\",0.5,1000000.125\n"),
                named("R's write.table", "\"größe\" \"y\"\n\"1\" 1234.5 -0.25\n\"2\" 20.75 3\n\"3\" 0.5 1000000.125\n"),
                named("pandas' index", ",größe,y\n0,1234.5,-0.25\n1,20.75,3\n2,0.5,1000000.125\n"),
                named(
                        "pandas' index saved twice",
                        "Unnamed: 0,größe,y\n7,1234.5,-0.25\n1,20.75,3\n2,0.5,1000000.125\n"),
                named("text, dates and an id", """
                        id,site,größe,day,y
                        1,"a, ""b""
                        c",1234.5,2024-01-31,-0.25
                        2,#7,20.75,2024-02-01,3
                        3,,0.5,2024-02-02,1000000.125
                        """));
    }

    @ParameterizedTest
    @MethodSource("texts")
    void aFormGivesTheCleanTable(String text) {
        assertClean(Tables.read(text));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252", "ISO-8859-1"})
    void anEncodingIsFoundWithoutAMark(String encoding) {
        assertClean(Tables.read(CLEAN.getBytes(Charset.forName(encoding))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void aByteOrderMarkNamesTheEncoding(String encoding) {
        assertClean(Tables.read(("\ufeff" + CLEAN).getBytes(Charset.forName(encoding))));
    }

    @ParameterizedTest
    @CsvSource({"windows-1251, глубина", "windows-1250, głębokość", "Shift_JIS, 深さ表"})
    void anotherCodePageKeepsItsNumbersAndAsksForItsName(String encoding, String name) {
        byte[] bytes = (name + ",y\n" + ROWS).getBytes(Charset.forName(encoding));

        assertThat(Tables.read(bytes).measure().points()).isDeepEqualTo(POINTS);
        assertThat(Tables.read(bytes).notes()).singleElement().asString().contains("windows-1252", "--encoding");
        assertThat(Tables.read(bytes, "encoding", encoding).columns()).containsExactly(name, "y");
    }

    @Test
    void aCodePageIsFoundFromALateRow() {
        String text = "site,x\n" + "a,1.5\n".repeat(30_000) + "Köln,2\n";

        assertThat(Tables.written(text.getBytes(Charset.forName("windows-1252"))))
                .endsWith("Köln,2,30000\n");
    }

    @Test
    void gzipIsFoundByItsContentAndMayHaveSeveralMembers() {
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        CLEAN.lines().forEach(line -> joined.writeBytes(Tables.gzip((line + "\n").getBytes(UTF_8))));

        assertClean(Tables.read(Tables.gzip(CLEAN.getBytes(UTF_8))));
        assertClean(Tables.read(joined.toByteArray()));
    }

    @Test
    void withoutAHeaderNoRowIsLost() {
        Table table = Tables.read(ROWS);

        assertThat(table.columns()).containsExactly("column1", "column2");
        assertThat(table.measure().points()).isDeepEqualTo(POINTS);
        assertThat(table.notes()).singleElement().asString().contains("--header yes");
    }

    @Test
    void optionsSettleWhatCannotBeFound() {
        assertClean(Tables.read("größe,y\nm,kg\n" + ROWS, "header", "2"));
        assertClean(Tables.read("1,2\n3,4\n" + CLEAN, "skip", "2"));
        assertClean(Tables.read(CLEAN + "Source: the lab\n", "last-line", "4"));
        assertClean(Tables.read(CLEAN.replace(',', ':'), "delimiter", ":"));
        assertThat(Tables.read("2023,2024\n" + ROWS, "header", "yes").columns()).containsExactly("2023", "2024");
    }

    @Test
    void oneColumnOfDecimalCommasIsNotTwoColumns() {
        assertThat(Tables.points("x\n1,5\n2,25\n")).isDeepEqualTo(new double[][] {{1.5}, {2.25}});
    }

    @Test
    void theRowNamesOfRAreNotFittedUnderOneNameOrNone() {
        assertThat(Tables.points("\"x\"\n\"1\" 1.5\n\"2\" 3\n")).isDeepEqualTo(new double[][] {{1.5}, {3}});
        assertThat(Tables.points("\"1\" 1.5 2\n\"2\" 3 4\n")).isDeepEqualTo(new double[][] {{1.5, 2}, {3, 4}});
    }

    @Test
    void alignedNamesMayHoldSpaces() {
        assertThat(Tables.read("water depth  air temp\n        1.5         2\n").allColumns())
                .containsExactly("water depth", "air temp");
    }

    @Test
    void aLateRowSettlesTheDecimalMark() {
        double[][] points = Tables.points("x\ty\n" + "1.250\t2\n".repeat(20_000) + "0,5\t2\n");

        assertThat(points[0]).containsExactly(1250, 2);
        assertThat(points[20_000]).containsExactly(0.5, 2);
    }

    private static void assertClean(Table table) {
        assertThat(table.columns()).isEqualTo(List.of("größe", "y"));
        assertThat(table.measure().points()).isDeepEqualTo(POINTS);
        assertThat(table.rows()).isEqualTo(POINTS.length);
    }
}
