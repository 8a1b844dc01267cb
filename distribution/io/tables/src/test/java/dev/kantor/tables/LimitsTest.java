package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.tables.input.TableLimits;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class LimitsTest {
    private static final String MILLION_ROWS = "x,y\n" + "1.5,2.5\n".repeat(1_000_000);

    @Test
    void aTableTooLargeForTheHeapIsRefusedFromItsFirstRows() {
        List<Double> progress = new ArrayList<>();
        Run run = Run.builder()
                .threads(1)
                .progress((stage, fraction) -> progress.add(fraction))
                .build();

        assertThatThrownBy(() -> Table.read(Tables.source(MILLION_ROWS), TableOptions.DEFAULTS, run, 32 << 20))
                .isInstanceOf(InputException.class)
                .hasMessageMatching(
                        "t.csv: about (1,00\\d|99\\d),\\d{3} rows of 2 numbers need .* the heap has 32 MB. Set KANTOR_HEAP=1g.*");
        assertThat(progress).isEmpty();
    }

    @Test
    void onlyTheRowsThatAreReadCountAgainstTheHeap() {
        try (Table table =
                Table.read(Tables.source(MILLION_ROWS), Tables.options("last-line", "1001"), Tables.RUN, 1 << 20)) {
            assertThat(table.rows()).isEqualTo(1000);
        }
    }

    @Test
    void tooManyRowsAreRefusedInAnyHeap() {
        assertThatThrownBy(() -> TableLimits.ofFit(Long.MAX_VALUE)
                        .requireRoom(Tables.source("").inputName(), 200_000_001, 250_000_000, 1))
                .hasMessageContaining("limit of 200,000,000 rows");
    }

    @Test
    void columnsAreReadUpToTheirLimit() {
        String row = "1.5,".repeat(TableLimits.COLUMNS - 1) + "1.5";

        assertThat(Tables.read(row).columns()).hasSize(TableLimits.COLUMNS);
        assertRefusal(row + ",1.5").contains("limit of 100,000 columns");
    }

    @Test
    void aLineBeyondTheLimitIsRefusedWithItsNumber() {
        assertRefusal("x,note\n" + "1,a\n".repeat(3000) + "2," + "a".repeat(TableLimits.LINE_BYTES))
                .startsWith("t.csv, line 3002: this row is longer than the limit of 16 MB");
    }

    @Test
    void readingStopsWhenItIsCancelled() {
        List<String> stages = new ArrayList<>();
        Run run = Run.builder()
                .threads(1)
                .progress((stage, fraction) -> stages.add(stage))
                .cancelledWhen(() -> !stages.isEmpty())
                .build();

        assertThatThrownBy(() -> Table.read(Tables.source(MILLION_ROWS), TableOptions.DEFAULTS, run))
                .isInstanceOf(CancellationException.class);
        assertThat(stages).containsExactly("Reading");
    }
}
