package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;

/** No label costs a row or changes, however it is quoted, and no file that is cut short is half read. */
class NoLossPropertiesTest {
    @Provide
    Arbitrary<List<String>> labels() {
        return Arbitraries.of("", "# ", "#", "\"", "% ", "// ")
                .flatMap(start -> Arbitraries.of("well", " 3", "\"", ",", "#", " ", "é", "'")
                        .list()
                        .ofMaxSize(4)
                        .map(parts -> start + "q" + String.join("", parts) + "q"))
                .list()
                .ofMinSize(2)
                .ofMaxSize(8);
    }

    @Property(tries = 150, seed = "11")
    void quotedOnlyWhereNeeded(@ForAll("labels") List<String> labels) {
        assertKept(labels, text(labels, ",", label -> label.matches(".*[\",].*") ? quoted(label, "\"\"") : label));
    }

    @Property(tries = 150, seed = "12")
    void quotedAsByR(@ForAll("labels") List<String> labels, @ForAll boolean commas) {
        assertKept(labels, text(labels, commas ? "," : " ", label -> quoted(label, "\\\"")));
    }

    @Property(tries = 150, seed = "13")
    void neverQuotedBetweenTabs(@ForAll("labels") List<String> labels) {
        assertKept(labels, text(labels, "\t", label -> label));
    }

    @Property(tries = 40, seed = "14")
    void inAWorkbook(@ForAll("labels") List<String> labels) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            Worksheet sheet = workbook.newWorksheet("Data");
            sheet.value(0, 0, "site");
            sheet.value(0, 1, "x");
            sheet.value(0, 2, "y");
            for (int row = 0; row < labels.size(); row++) {
                sheet.value(row + 1, 0, labels.get(row));
                sheet.value(row + 1, 1, row + 0.5);
                sheet.value(row + 1, 2, 2.25);
            }
        }
        assertKept(labels, out.toByteArray());
    }

    @Provide
    Arbitrary<String> packedFiles() {
        return Arbitraries.of("two-members.csv.gz", "plain.xlsx", "snappy.parquet", "rows.npy", "track.gpx");
    }

    @Property(tries = 150, seed = "15")
    void aFileThatIsCutShortIsRefused(
            @ForAll("packedFiles") String file, @ForAll @IntRange(max = 999) int thousandths) {
        byte[] whole = Tables.saved(file);
        int length = 64 + (whole.length - 68) * thousandths / 1000;
        // A gzip file that ends between two members is a whole gzip file.
        boolean betweenMembers = whole[length] == 0x1f && whole[length + 1] == (byte) 0x8b;

        assertRefusal(Arrays.copyOf(whole, betweenMembers ? length + 1 : length))
                .containsPattern("cut short|not a sound");
    }

    private static String quoted(String label, String quote) {
        return '"' + label.replace("\"", quote) + '"';
    }

    private static byte[] text(List<String> labels, String delimiter, UnaryOperator<String> quoting) {
        StringBuilder text = new StringBuilder(String.join(delimiter, "site", "x", "y\n"));
        for (int row = 0; row < labels.size(); row++) {
            text.append(String.join(delimiter, quoting.apply(labels.get(row)), row + ".5", "2.25\n"));
        }
        return text.toString().getBytes(UTF_8);
    }

    private static void assertKept(List<String> labels, byte[] file) {
        StringBuilder expected = new StringBuilder("site,x,y,n\n");
        for (int row = 0; row < labels.size(); row++) {
            String label = labels.get(row);
            expected.append(label.matches("#.*|.*[\",].*") ? quoted(label, "\"\"") : label);
            expected.append("," + row + ".5,2.25," + row + "\n");
        }
        assertThat(Tables.written(file)).isEqualTo(expected.toString());
    }
}
