package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StreamedTableTest {
    private static final Kantor KANTOR = Kantor.onClassPath();
    private static final FitRequest TWO_CLUSTERS = FitRequest.of(Map.of("domain", "clusters", "atoms", "2"));
    private static final Map<String, String> WEIGHTED = Map.of("weights", "w", "missing", "drop");
    private static final long SMALL_HEAP = 12 << 20;
    private static final String TABLE = twoClouds(180_000);

    @TempDir
    Path folder;

    /** Every thousandth row lacks a number. */
    private static String twoClouds(int rows) {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("site,x,y,w\n");
        for (int j = 0; j < rows; j++) {
            table.append(j % 2 == 0 ? "a," : "b,")
                    .append(j % 1000 == 999 ? "NA" : j % 2 * 500 + random.nextInt(100))
                    .append(',')
                    .append(random.nextInt(100))
                    .append(',')
                    .append(1 + j % 3)
                    .append('\n');
        }
        return table.toString();
    }

    /** The source is a stream, as standard input is. */
    private TableFit fit(String out, FitRequest request, Map<String, String> options, boolean coupling, long heap) {
        try (Job job = KANTOR.begin()) {
            return TableFit.into(
                    folder.resolve(out),
                    coupling,
                    job,
                    Models.source("t.csv", TABLE),
                    TableOptions.of(options),
                    request,
                    heap);
        }
    }

    private String text(String out, String name) throws IOException {
        return Files.readString(folder.resolve(out).resolve(name));
    }

    @Test
    void aTablePastTheHeapGivesTheFitOfAllItsRowsOnAnyThreads() throws IOException {
        TableFit streamed = fit("two", TWO_CLUSTERS.with("threads", 2), WEIGHTED, false, SMALL_HEAP);

        TableFit held = fit("held", TWO_CLUSTERS, WEIGHTED, false, Long.MAX_VALUE);
        Model model = streamed.fit().model();
        assertThat(model.notes().get(0)).startsWith("The 179,820 rows were streamed");
        assertThat(held.fit().model().notes()).noneMatch(note -> note.contains("streamed"));
        // The clouds lie apart, so no cell holds rows of both.
        assertThat(model.explained()).isCloseTo(held.fit().model().explained(), within(1e-12));
        assertThat(model.weightColumn()).contains("w");
        assertThat(model.provenance().inputDigest())
                .isEqualTo(held.fit().model().provenance().inputDigest());
        assertThat(streamed.notes()).isEqualTo(held.notes());
        assertThat(text("two", TableFit.REPORT)).contains("the fit used all 179,820 rows");
        assertThat(text("two", TableFit.DENOISED).lines().count()).isEqualTo(180_001);

        fit("one", TWO_CLUSTERS.with("threads", 1), WEIGHTED, false, SMALL_HEAP);
        for (String name : new String[] {TableFit.MODEL, TableFit.DENOISED}) {
            assertThat(Files.mismatch(folder.resolve("one/" + name), folder.resolve("two/" + name)))
                    .isEqualTo(-1);
        }
    }

    @Test
    void labelsThatBreakASizeBoundAreReportedWithTheirTrueCounts() throws IOException {
        // The clouds have 90,000 and 89,820 rows. Equal rows share a label, so they cannot be evened out.
        FitRequest request = TWO_CLUSTERS.with("max-size", 89_910);

        Model model = fit("out", request, Map.of("columns", "x", "missing", "drop"), false, SMALL_HEAP)
                .fit()
                .model();

        long first = text("out", TableFit.DENOISED)
                .lines()
                .filter(line -> line.endsWith(",1"))
                .count();
        long second = 179_820 - first;
        assertThat(model.notes())
                .anyMatch(note -> note.endsWith(String.format(Locale.ROOT, "%,d; %,d.", first, second)));
        assertThat(model.warnings())
                .singleElement()
                .asString()
                .contains(String.format(Locale.ROOT, "has %,d rows, against at most 89,910", Math.max(first, second)));
    }

    @Test
    void aFitThatRunsOutOfMemoryIsStreamedInstead() throws IOException {
        AtomicBoolean failed = new AtomicBoolean();
        FitRequest request = TWO_CLUSTERS.withProgress((stage, fraction) -> {
            if (stage.equals("choosing the options") && !failed.getAndSet(true)) {
                throw new OutOfMemoryError();
            }
        });

        TableFit result = fit("out", request, WEIGHTED, false, Long.MAX_VALUE);

        assertThat(result.fit().model().notes().get(0)).startsWith("The 179,820 rows were streamed");
        assertThat(text("out", TableFit.DENOISED).lines().count()).isEqualTo(180_001);
    }

    @Test
    void optionsThatNeedTheRowsInMemoryAreRefusedByName() {
        Map<String, String> options = Map.of("by", "site", "missing", "fill");

        assertThatThrownBy(() -> fit("out", TWO_CLUSTERS, options, true, SMALL_HEAP))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("KANTOR_HEAP")
                .hasMessageEndingWith("streamed, but not with --coupling or --by or --missing fill.");
        assertThat(folder.resolve("out")).doesNotExist();
    }
}
