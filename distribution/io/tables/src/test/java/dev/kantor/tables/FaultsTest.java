package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A refusal names the place, the cause and the way out, and the way out works. */
class FaultsTest {
    private static String withCell(String cell) {
        return "x,depth\n1,2.5\n3," + cell + "\n5,6.5\n";
    }

    @ParameterizedTest
    @ValueSource(strings = {"NA", "NaN", "n/a", "#N/A", "null", "-"})
    void aMissingValueStopsWithItsPlace(String word) {
        assertRefusal(withCell(word))
                .isEqualTo("t.csv, line 3, column \"depth\": \"" + word
                        + "\" is not a number. Fix it, or skip such rows with --missing drop.");
        assertThat(Tables.read(withCell(word), "missing", "drop").rowsOfPoints())
                .containsExactly(0, 2);
    }

    @Test
    void anEmptyCellIsMissing() {
        assertRefusal(withCell("")).startsWith("t.csv, line 3, column \"depth\": the cell is empty.");
        assertThat(Tables.read(withCell(""), "missing", "drop").notes())
                .containsExactly("Dropped 1 of 3 rows for a missing value, the first on line 3.");
    }

    @ParameterizedTest
    @ValueSource(strings = {"4.5x", "oops", "<0.1", "#DIV/0!", "10²", "0x1F", "1.5f", "Infinity", "-inf", "1e999"})
    void oneBadCellIsAnErrorAndNeverMakesATextColumn(String cell) {
        assertRefusal(withCell(cell), "missing", "drop")
                .startsWith("t.csv, line 3, column \"depth\": \"" + cell + "\" is not a")
                .endsWith("--missing drop --na \"" + cell + "\".");
        assertThat(Tables.points(withCell(cell), "missing", "drop", "na", cell))
                .isDeepEqualTo(new double[][] {{1, 2.5}, {5, 6.5}});
    }

    @Test
    void aNumberThatMeansMissingMatchesByItsValue() {
        assertThat(Tables.read(withCell("-999.00"), "missing", "drop", "na", "unknown,-999")
                        .rowsOfPoints())
                .containsExactly(0, 2);
    }

    @Test
    void linesAreCountedAsAnEditorCountsThem() {
        String top = "Title\r\n\r\nsite,x,y\r\n\"two\r\nlines\",1,2\r\n# note\r\n";

        assertRefusal(top + "a,1,2\r\n".repeat(40_000) + "b,1,?\r\nc,1,2\r\n")
                .startsWith("t.csv, line 40007, column \"y\"");
        assertRefusal(top + "b,1,?\r\nc,1,2\r\n", "skip", "2").startsWith("t.csv, line 7, column \"y\"");
    }

    @Test
    void theEarliestFaultIsReported() {
        assertRefusal("x,y\n1,2\n3,NA\nNA,4\n5,6,7\n").startsWith("t.csv, line 3, column \"y\"");
    }

    @Test
    void aBadFirstRowIsNotSkippedAsATitleNorTakenForUnits() {
        assertRefusal("x,y\noops,1\n2,3\n4,5\n")
                .startsWith("t.csv, line 2, column \"x\"")
                .doesNotContain("--header");
        assertRefusal("oops,1.5\n2,3.5\n4,5.5\n").startsWith("t.csv, line 1:").contains("--header yes");
    }

    @Test
    void unitsFootersAndTotalsNameTheirOptions() {
        assertRefusal("x,y\nm,kg\n1,2\n3,4\n").startsWith("t.csv, line 2").contains("--header 2");
        assertRefusal("x,y\n1,2\n3,4\nSource: the lab\n")
                .startsWith("t.csv, line 4")
                .contains("--last-line 3");
        assertRefusal("site,x,y\na,1,2\nb,3,4\nTotal,4,6\n")
                .startsWith("t.csv, line 4")
                .contains("--last-line 3");
        assertRefusal("x,y\n1,2\n3,4\n5,NA\n").doesNotContain("--last-line");
    }

    @Test
    void aRaggedRowIsRefused() {
        assertRefusal("x,y\n1,2\n3,4,5\n6,7\n")
                .startsWith("t.csv, line 3: it has 3 cells, but the table has 2 columns.");
        assertRefusal("x,y\n1,2\n3\n6,7\n").startsWith("t.csv, line 3: it has 1 cell, but the table has 2 columns.");
    }

    @Test
    void anOpenQuoteSwallowsNoRows() {
        assertRefusal("x,site\n1,a\n2,\"b\n3,c\n").startsWith("t.csv, line 3: a quote opens here");
        assertRefusal("x,site\n1,a\n2,\"b\n3,c\n4,\"d\"\n").startsWith("t.csv, line 3: a quote opens here");
    }

    @Test
    void anAmbiguousMarkAsksForTheOptionThatSettlesIt() {
        String text = "x;y\n1.250;2\n3.500;4\n";

        assertRefusal(text)
                .startsWith("t.csv, line 2, column \"x\": \"1.250\"")
                .contains("--decimal point or --decimal comma");
        assertThat(Tables.points(text, "decimal", "point")[0]).containsExactly(1.25, 2);
        assertThat(Tables.points(text, "decimal", "comma")[0]).containsExactly(1250, 2);
    }

    @Test
    void mixedMarksAreRefused() {
        assertRefusal("x;y\n1,5;2,5\n3.5;4,5\n1;1\n")
                .startsWith("t.csv, line 3, column \"x\": \"3.5\" has a decimal point");
    }

    @Test
    void aHeaderOfNumbersIsAmbiguous() {
        String rows = "a,1.5,2.5\nb,3,1\nc,2,2\nd,7,0\n";
        assertRefusal("country,2020,2021\n" + rows).contains("line 1", "--header yes or --header no");
        assertRefusal("sample,400.5,401\n" + rows).contains("line 1", "--header yes or --header no");
        assertThat(Tables.read("e,9,10\n" + rows).rows()).isEqualTo(5);
        assertRefusal("0,1\n0.5,1.5\n2.5,3.5\n").contains("line 1", "--header yes or --header no");
    }

    @Test
    void whatOnlyResemblesRowsIsNotHalfRead() {
        assertRefusal("x,y\n1.5 m,2 kg\n2.5 m,3 kg\n").contains("no column holds numbers");
        assertRefusal("x,y\n1,5,2\n3,5,4\n").contains("line 2: it has 3 cells");
        assertRefusal("[[1, 2, 3],\n [4, 5, 6]]\n").contains("this is JSON");
        assertRefusal("<html>\n<td> 1 </td>\n<td> 2 </td>\n").contains("this is HTML");
        assertRefusal("x\n1.5\n\"\"\n2.5\n").contains("line 3, column \"x\": the cell is empty");
    }

    @Test
    void aTableWithNothingToFitSaysWhy() {
        assertRefusal("").isEqualTo("t.csv: there are no rows in it.");
        assertRefusal("x,y\n").contains("no rows below this header");
        assertRefusal("a,b\nc,d\n").contains("no column holds numbers", "--delimiter");
        assertRefusal("id,site\n1,a\n2,b\n").contains("--columns");
        assertRefusal("x,y\n1,NA\nNA,2\n", "missing", "drop").contains("every row has a missing value");
    }

    @Test
    void weightsAreNeitherNegativeNorAllZero() {
        assertRefusal("x,w\n1,1\n2,-1\n3,1\n", "weights", "w")
                .startsWith("t.csv, line 3, column \"w\": the weight -1 is negative");
        assertRefusal("x,w\n1,0\n2,0\n", "weights", "w").isEqualTo("t.csv, column \"w\": Every weight is zero.");
    }

    @Test
    void aMisspeltNameGetsASuggestion() {
        assertRefusal(withCell("4"), "columns", "x,depht").contains("--columns", "Did you mean \"depth\"?");
        assertRefusal(withCell("4"), "weights", "dept").contains("--weights", "Did you mean \"depth\"?");
        assertRefusal(withCell("4"), "delimeter", "tab").contains("Did you mean \"delimiter\"?");
        assertRefusal(withCell("4"), "missing", "dorp").contains("Did you mean \"drop\"?");
    }

    @ParameterizedTest
    @CsvSource({
        "encoding, klingon",
        "delimiter, ab",
        "decimal, dot",
        "header, maybe",
        "skip, -1",
        "last-line, 0",
        "sheet, 1"
    })
    void aBadValueNamesItsOption(String option, String value) {
        assertRefusal(withCell("4"), option, value).contains("--" + option);
    }

    @ParameterizedTest
    @CsvSource({
        "d0cf11e0a1b11ae1, Excel workbook",
        "5041523115041500, Parquet",
        "0102030405060708, binary",
        "504b030414000000, zip archive"
    })
    void anotherFormatIsNamed(String start, String format) {
        assertRefusal(HexFormat.of().parseHex(start))
                .startsWith("t.csv: this is")
                .contains(format, "CSV");
    }

    @Test
    void aGzipFileThatIsCutShortIsNotHalfRead() {
        byte[] packed = Tables.gzip(("x,y\n" + "1,2\n".repeat(100_000)).getBytes(UTF_8));

        assertRefusal(Arrays.copyOf(packed, packed.length - 20)).contains("damaged or cut short");
    }

    @Test
    void aMessageIsOneShortLineWhateverTheCellHolds() {
        assertRefusal(withCell("\"\u001b[2J\n" + "a".repeat(500) + "\""))
                .doesNotContain("\n", "\u001b")
                .hasSizeLessThan(250);
    }

    @Test
    void anAbsentFileAndAFolderAreNamed(@TempDir Path folder) {
        Path absent = folder.resolve("absent.csv");

        assertThatThrownBy(() -> Table.read(Source.of(absent), TableOptions.DEFAULTS))
                .isInstanceOf(InputException.class)
                .hasMessage(absent + ": cannot be read: there is no such file.");
        assertThatThrownBy(() -> Table.read(Source.of(folder), TableOptions.DEFAULTS))
                .hasMessageContaining("this is a folder");
    }
}
