package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableFitTest {
    private static final Kantor KANTOR = Kantor.onClassPath();
    private static final FitRequest TWO_CLUSTERS = FitRequest.of(Map.of("domain", "clusters", "atoms", "2"));

    /** Two pairs, whose means are (0, 1) and (10, 2). */
    private static final String PAIRS = "site,x,y\na,0,0\n=b,0,2\nc,NA,1\nd,10,0.5\ne,10,3.5\n";

    @TempDir
    Path folder;

    private TableFit fit(String table, FitRequest request, Map<String, String> options) {
        try (Job job = KANTOR.begin()) {
            return TableFit.into(
                    folder.resolve("out"), true, job, Models.source("t.csv", table), TableOptions.of(options), request);
        }
    }

    private Path output(String name) {
        return folder.resolve("out").resolve(name);
    }

    private double[][] numbers(String name, String columns) {
        try (Table table =
                Table.read(Source.of(output(name)), TableOptions.of(Map.of("columns", columns, "missing", "drop")))) {
            return table.measure().points();
        }
    }

    private static void assertClose(double[][] actual, double[]... expected) {
        assertThat(actual).hasDimensions(expected.length, expected[0].length);
        for (int row = 0; row < actual.length; row++) {
            assertThat(actual[row]).containsExactly(expected[row], within(1e-9));
        }
    }

    private static double[][] sorted(double[][] rows) {
        return Arrays.stream(rows)
                .sorted(Comparator.comparingDouble(row -> row[0]))
                .toArray(double[][]::new);
    }

    @Test
    void theFilesHoldTheAnswerAndAgreeWithEachOther() throws IOException {
        TableFit result = fit(PAIRS, TWO_CLUSTERS, Map.of("missing", "drop"));

        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("model.json", "atoms.csv", "denoised.csv", "coupling.csv", "report.html");
        assertThat(result.notes())
                .containsExactly(
                        "Dropped 1 of 5 rows for a missing value, the first on line 4.",
                        "Carried but not fitted: \"site\" (text).");
        assertClose(sorted(numbers(TableFit.ATOMS, "x,y,weight")), new double[] {0, 1, 0.5}, new double[] {10, 2, 0.5});
        assertClose(
                numbers(TableFit.DENOISED, "denoised_x,denoised_y,residual"),
                new double[] {0, 1, 1},
                new double[] {0, 1, 1},
                new double[] {10, 2, 1.5},
                new double[] {10, 2, 1.5});
        assertThat(Files.readString(output(TableFit.DENOISED))).contains("\n'=b,0,2,", "\nc,NA,1,,,,\n");
        assertThat(numbers(TableFit.COUPLING, "atom")).isDeepEqualTo(numbers(TableFit.DENOISED, "atom"));
        assertClose(
                numbers(TableFit.COUPLING, "row,mass"),
                new double[] {1, 0.25},
                new double[] {2, 0.25},
                new double[] {4, 0.25},
                new double[] {5, 0.25});
    }

    @Test
    void applyingTheSavedModelToItsOwnTableGivesTheSameFile() throws IOException {
        String table = PAIRS.replace("NA", "3");
        fit(table, TWO_CLUSTERS.with("scale", "standard"), Map.of());

        Model saved = ModelJson.read(Source.of(output(TableFit.MODEL)));

        assertThat(Models.applied(saved, table)).isEqualTo(Files.readString(output(TableFit.DENOISED)));
    }

    @Test
    void anotherFormOfTheTableGivesTheSameBytes() throws IOException {
        fit(PAIRS, TWO_CLUSTERS, Map.of("missing", "drop"));
        String clean = Files.readString(output(TableFit.DENOISED));

        fit(
                "\ufeffSurvey\r\n\r\n"
                        + PAIRS.replace(',', ';').replace('.', ',').replace("\n", "\r\n"),
                TWO_CLUSTERS,
                Map.of("missing", "drop"));

        assertThat(Files.readString(output(TableFit.DENOISED))).isEqualTo(clean);
    }

    @Test
    void aWeightCountsARowThatManyTimes() {
        Model model = fit("x,n\n0,2\n3,1\n20,1\n99,0\n", TWO_CLUSTERS, Map.of("weights", "n"))
                .fit()
                .model();

        assertThat(model.weightColumn()).contains("n");
        assertClose(sorted(numbers(TableFit.ATOMS, "x,weight")), new double[] {1, 0.75}, new double[] {20, 0.25});
        assertThat(numbers(TableFit.DENOISED, "residual")[3][0]).isCloseTo(79, within(1e-9));
    }

    @Test
    void aFittedColumnCalledWeightIsNotConfusedWithTheAtomsWeights() throws IOException {
        fit("height,weight\n1,2\n3,5\n4,4\n", TWO_CLUSTERS, Map.of());

        assertThat(Files.readString(output(TableFit.ATOMS))).startsWith("height,weight,atom_weight\n");
    }

    @Test
    void aFitThatFailsOrIsCancelledLeavesNothing() {
        assertThatThrownBy(() -> fit(PAIRS, TWO_CLUSTERS, Map.of())).isInstanceOf(InputException.class);
        assertThat(folder).isEmptyDirectory();

        FitRequest cancelledWhileWriting = TWO_CLUSTERS.withProgress((stage, fraction) -> {
            if (stage.equals("Writing")) {
                throw new CancellationException();
            }
        });
        assertThatThrownBy(() -> fit(PAIRS, cancelledWhileWriting, Map.of("missing", "drop")))
                .isInstanceOf(CancellationException.class);
        assertThat(folder).isEmptyDirectory();
    }
}
