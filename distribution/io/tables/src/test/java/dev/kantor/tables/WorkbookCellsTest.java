package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks written as XML, for cells that a library would not write. */
class WorkbookCellsTest {
    private static final String HEADER = "<row>" + text("x") + text("y") + "</row>";

    private static String text(String text) {
        return "<c t='inlineStr'><is><t>" + text + "</t></is></c>";
    }

    private static String sheet(String columns, String rows) {
        return "<worksheet>" + columns + "<sheetData>" + HEADER + rows + "</sheetData></worksheet>";
    }

    /** A workbook of one sheet, whose style 1 has this number format. */
    private static byte[] workbook(String sheet, String format, String strings) throws IOException {
        Map<String, String> parts = Map.of(
                "xl/workbook.xml",
                "<workbook><sheets><sheet name='Data' id='a'/></sheets></workbook>",
                "xl/_rels/workbook.xml.rels",
                "<Relationships><Relationship Id='a' Type='/worksheet' Target='s.xml'/></Relationships>",
                "xl/styles.xml",
                "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='" + format
                        + "'/></numFmts><cellXfs><xf/><xf numFmtId='164'/></cellXfs></styleSheet>",
                "xl/sharedStrings.xml",
                "<sst>" + strings + "</sst>",
                "xl/s.xml",
                sheet);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.setLevel(1);
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "[h]:mm:ss, 1.5, 36:00:00",
        "[mm]:ss, 0.0625, 01:30:00",
        "h:mm, 0.75, 18:00",
        "yyyy-mm-dd hh:mm, 45292.5, 2024-01-01T12:00",
        "yyyy-mm-dd, 59, 1900-02-28",
        "[Red]0.0, 45292.5, 45292.5"
    })
    void aFormatMakesADurationATimeOrADateOfTheSameValue(String format, String stored, String shown)
            throws IOException {
        byte[] bytes =
                workbook(sheet("", "<row><c><v>1.5</v></c><c s='1'><v>" + stored + "</v></c></row>"), format, "");

        assertThat(Tables.written(bytes)).isEqualTo("x,y,n\n1.5," + shown + ",0\n");
    }

    @Test
    void aFormulaWithNoStoredValueIsCalledThat() throws IOException {
        String rows = "<row><c><v>1</v></c><c><v>2</v></c></row><row><c><v>3</v></c><c><f>A3*2</f></c></row>";

        assertRefusal(workbook(sheet("", rows), "0", ""))
                .startsWith("t.csv, line 3, column \"y\": the cell has a formula with no stored value.");
    }

    @Test
    void hiddenRowsAndColumnsAreReadAndMentioned() throws IOException {
        String rows = "<row><c><v>1</v></c><c><v>2</v></c></row><row hidden='1'><c><v>3</v></c><c><v>4</v></c></row>";

        Table table = Tables.read(workbook(sheet("<cols><col min='2' max='2' hidden='1'/></cols>", rows), "0", ""));

        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{1, 2}, {3, 4}});
        assertThat(String.join(" ", table.notes()))
                .contains("hidden rows like any others: 1, from row 3", "hidden columns like any others: \"B\"");
    }

    @Test
    void anEntityIsRefused() throws IOException {
        String sheet = "<!DOCTYPE worksheet [<!ENTITY e '1'>]>" + sheet("", "<row><c><v>&e;</v></c></row>");

        assertRefusal(workbook(sheet, "0", "")).contains("DOCTYPE or an entity");
    }

    @Test
    void aWorkbookLargerThanTheHeapIsCopied(@TempDir Path folder) throws IOException, InterruptedException {
        String strings = repeated(row -> "<si><t>" + "label ".repeat(400) + row + "</t></si>");
        String rows = repeated(row -> "<row><c><v>" + row + "</v></c><c t='s'><v>" + row + "</v></c></row>");
        Path file = Files.write(folder.resolve("large.xlsx"), workbook(sheet("", rows), "0", strings));

        Process copy = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx40m",
                        "-XX:ActiveProcessorCount=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        CountRows.class.getName(),
                        file.toString())
                .redirectErrorStream(true)
                .start();

        assertThat(new String(copy.getInputStream().readAllBytes(), UTF_8)).endsWith("20000 rows");
        assertThat(copy.waitFor()).isZero();
    }

    private static String repeated(IntFunction<String> part) {
        return IntStream.range(0, 20_000).mapToObj(part).collect(Collectors.joining());
    }

    /** Copies a table as {@code apply} does, in a process of its own. */
    static final class CountRows {
        private CountRows() {}

        public static void main(String[] arguments) throws IOException {
            ExtendedCopy copy = ExtendedCopy.write(
                    Source.parse(arguments[0]),
                    TableOptions.DEFAULTS,
                    List.of(),
                    (point, row) -> {},
                    OutputStream.nullOutputStream(),
                    Tables.RUN);
            System.out.print(copy.rows() + " rows");
        }
    }
}
