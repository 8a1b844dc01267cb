package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.function.Consumer;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    private static final double[][] POINTS = {{1234.5, -0.1}, {1.125, 1e-12}, {0.1 + 0.2, 7}};

    private static byte[] workbook(Consumer<Workbook> author) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (Workbook workbook = new Workbook(out, "test", "1.0")) {
            author.accept(workbook);
        }
        return out.toByteArray();
    }

    private static Worksheet fill(Worksheet sheet, int top, int left) {
        sheet.value(top, left, "x");
        sheet.value(top, left + 1, "y");
        for (int row = 0; row < POINTS.length; row++) {
            sheet.value(top + row + 1, left, POINTS[row][0]);
            sheet.value(top + row + 1, left + 1, POINTS[row][1]);
        }
        return sheet;
    }

    @Test
    void numbersAreReadAsStoredAndNotAsShown() throws IOException {
        Table table = Tables.read(workbook(book -> fill(book.newWorksheet("Data"), 0, 0)
                .range(1, 0, 3, 1)
                .style()
                .format("#,##0 \"days\"")
                .set()));

        assertThat(table.columns()).containsExactly("x", "y");
        assertThat(table.measure().points()).isDeepEqualTo(POINTS);
    }

    @Test
    void aTableMayStandAnywhereBelowATitle() throws IOException {
        Table table = Tables.read(
                workbook(book -> fill(book.newWorksheet("Data"), 3, 2).value(0, 2, "Survey")));

        assertThat(table.allColumns()).containsExactly("x", "y");
        assertThat(table.measure().points()).isDeepEqualTo(POINTS);
    }

    @Test
    void aDateIsCarriedAsADate() throws IOException {
        byte[] bytes = workbook(book -> {
            Worksheet sheet = fill(book.newWorksheet("Data"), 0, 1);
            sheet.value(0, 0, "when");
            for (int row = 1; row <= POINTS.length; row++) {
                sheet.value(row, 0, LocalDate.of(2024, 2, row));
                sheet.style(row, 0).format("dd/mm/yyyy").set();
            }
        });

        assertThat(Tables.read(bytes).columns()).containsExactly("x", "y");
        assertThat(Tables.written(bytes)).startsWith("when,x,y,n\n2024-02-01,1234.5,-0.1,0\n");
    }

    @Test
    void theFirstSheetWithNumbersIsReadUnlessOneIsNamed() throws IOException {
        byte[] bytes = workbook(book -> {
            book.newWorksheet("About").value(0, 0, "Read me");
            fill(book.newWorksheet("Spring"), 0, 0);
            fill(book.newWorksheet("Autumn"), 0, 0).value(1, 0, 9);
        });

        assertThat(Tables.read(bytes).measure().points()).isDeepEqualTo(POINTS);
        assertThat(Tables.read(bytes).notes()).singleElement().asString().contains("\"Spring\"", "--sheet");
        assertThat(Tables.read(bytes, "sheet", "autumn").measure().point(0)).containsExactly(9, -0.1);
        assertRefusal(bytes, "sheet", "Autum").contains("Did you mean \"Autumn\"?");
    }

    @Test
    void aFaultHasTheRowNumberThatTheSpreadsheetShows() throws IOException {
        byte[] bytes = workbook(book -> {
            Worksheet sheet = fill(book.newWorksheet("Data"), 2, 0);
            sheet.value(2, 2, "note");
            sheet.value(3, 2, "two\nlines");
            sheet.value(4, 1, "oops");
        });

        assertRefusal(bytes).startsWith("t.csv, line 5, column \"y\": \"oops\" is not a number.");
        assertThat(Tables.written(bytes, "missing", "drop", "na", "oops")).contains("\"two\nlines\"");
    }

    @Test
    void aWorkbookThatIsCutShortIsRefused() throws IOException {
        byte[] bytes = workbook(book -> fill(book.newWorksheet("Data"), 0, 0));

        assertRefusal(Arrays.copyOf(bytes, bytes.length / 2)).contains("not a sound .xlsx workbook");
    }
}
