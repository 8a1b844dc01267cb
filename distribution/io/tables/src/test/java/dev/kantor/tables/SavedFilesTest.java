package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static dev.kantor.tables.Tables.saved;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** One table of 40 rows, as other programs saved it. */
class SavedFilesTest {
    private static final double[][] CLEAN =
            Tables.read(saved("clean.csv")).measure().points();

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            plain.xlsx                    | -0.9356,1.0725
            two-members.csv.gz            | -0.9356,1.0725
            hash-label.csv                | "# 3 well"
            hash-label.xlsx               | "# 3 well"
            date-formula.xlsx             | 2024-01-02
            shared-formula.xlsx           | -0.9356,1.0725
            iso-dates.xlsx                | 2024-01-02
            strict.xlsx                   | -0.9356,1.0725
            no-styles.xlsx                | -0.9356,1.0725
            conditional-date-format.xlsx  | -0.9356,1.0725
            carriage-return-label.xlsx    | '"north\n'
            snappy.parquet                | -0.9356,1.0725
            zstd-mixed.parquet            | south
            r-escaped-quotes.txt          | "5"" pipe"
            r-escaped-quotes.csv          | "5"" pipe"
            r-escaped-quote-then-comma.csv| "the ""old"", dry well"
            label-opens-with-quote.tsv    | \"""Old
            """)
    void everyRowKeepsItsNumbersAndItsText(String file, String text) {
        assertThat(Tables.read(saved(file), "columns", "x,y").measure().points())
                .hasDimensions(40, 2)
                .isDeepEqualTo(CLEAN);
        assertThat(Tables.written(saved(file), "columns", "x,y")).contains(text).doesNotContain("_x000D_");
    }

    @ParameterizedTest
    @CsvSource({
        "second-member-cut.csv.gz, damaged or cut short",
        "second-member-damaged.csv.gz, damaged or cut short",
        "archive.tar, a tar archive",
        "archive.tar.gz, a tar archive",
        "sparse.mtx, a Matrix Market file"
    })
    void whatIsNoWholeTableIsRefusedByName(String file, String cause) {
        assertRefusal(saved(file)).contains(cause);
    }
}
