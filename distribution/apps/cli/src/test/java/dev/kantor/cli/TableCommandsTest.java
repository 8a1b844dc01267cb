package dev.kantor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonArray;
import dev.kantor.files.ModelJson;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands that make, fit and denoise tables. */
class TableCommandsTest {
    private static final String FIT = "fit @rows.csv --atoms 6 --bound 2.5";

    @TempDir
    Path folder;

    @BeforeEach
    void sample() {
        run("sample parabola --rows 120 --out @rows.csv --truth @truth.csv").exiting(0);
    }

    private CommandResult run(String line) {
        return CommandResult.of(folder, line);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @Test
    void aSampleWithoutNoiseIsItsTruth() throws IOException {
        assertThat(run("sample parabola --rows 120 --noise 0").out())
                .isEqualTo(read("truth.csv"))
                .isNotEqualTo(read("rows.csv"));
        assertThat(run("sample parabola --rows 120 --seed 1").out())
                .hasLineCount(121)
                .isNotEqualTo(read("rows.csv"));
    }

    @Test
    void aFlagFollowsTheValueThatItIsGiven() {
        assertThat(run(FIT + " --json=false --coupling=false --start-near -1,1")
                        .exiting(0)
                        .out())
                .contains("Stopped");
        assertThat(run(FIT + " --json=true").exiting(0).out()).startsWith("{");
    }

    @Test
    void theSummarySaysWhatWasFoundAndWhereItIs() throws IOException {
        CommandResult fit = run(FIT + " --out @fit --coupling --plot @fit.png").exiting(0);

        assertThat(fit.out())
                .contains(
                        "Variance explained", "against a bound of 2.5", "kantorovich holds", "Stopped", "report.html");
        assertThat(folder.resolve("fit").toFile().list())
                .containsExactlyInAnyOrder("model.json", "atoms.csv", "denoised.csv", "coupling.csv", "report.html");
        assertThat(ImageIO.read(folder.resolve("fit.png").toFile()).getWidth()).isGreaterThan(400);
        assertThat(run(FIT + " --json").out()).isEqualTo(read("fit/model.json"));
    }

    @Test
    void applyingAModelToItsOwnRowsRepeatsTheFit() throws IOException {
        run(FIT + " --out @fit").exiting(0);
        CommandResult applied = run("apply @fit @rows.csv").exiting(0);

        assertThat(applied.out()).isEqualTo(read("fit/denoised.csv"));
        assertThat(applied.err()).contains("120 rows", "clamped");
    }

    @Test
    void aComparisonComesAsATableJsonCsvAndAReport() throws IOException {
        String compare = "compare @rows.csv --atoms 5 --bound 2,3 --truth @truth.csv";
        CommandResult table =
                run(compare + " --resamples 3 --out @both --plot @both.png").exiting(0);
        JsonArray fits = run(compare + " --json").json().getAsJsonArray("fits");

        assertThat(table.out()).hasLineCount(3).contains("explained", "W2^2", "error", "convex", "spread", "seconds");
        assertThat(fits.asList())
                .extracting(fit -> ModelJson.parse(fit.toString(), "fit")
                        .parameters()
                        .number("bound")
                        .orElseThrow())
                .containsExactly(2.0, 3.0);
        assertThat(read("both/comparison.csv")).hasLineCount(3).contains("convex_margin");
        assertThat(read("both/report.html")).contains("Variance against the bound");
    }

    @Test
    void anExperimentWritesItsReportAndPicture() {
        assertThat(run("reproduce triples --out @paper").exiting(0).out()).contains("not transitive");
        assertThat(folder.resolve("paper").toFile().list()).containsExactlyInAnyOrder("report.html", "triples.png");
    }

    @Test
    void helpAndThePluginListComeFromWhatThePluginsDeclare() {
        assertThat(run("fit --help").exiting(0).out()).contains("monotone", "--directions");
        assertThat(run("plugins --json").json().getAsJsonArray("plugins").toString())
                .contains("\"directions\"");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {
                "fitt @rows.csv; Did you mean fit?",
                "fit; DATA",
                "fit @absent.csv; absent.csv",
                "fit @rows.csv --atom 3; Did you mean --atoms?",
                "fit @rows.csv --atoms many; --atoms",
                "fit @rows.csv --out --colums=x; Did you mean --columns?",
                "fit @rows.csv --out --json; --out needs a value",
                "fit @rows.csv --json=perhaps; --json",
                "fit @rows.csv --coupling; needs --out",
                "fit @rows.csv --plot @rows.csv; .png",
                "apply @rows.csv @rows.csv; rows.csv",
                "compare @rows.csv --bound 2,,3; empty entry",
                "compare @rows.csv --resamples 1; at least 2",
                "sample spirl; Did you mean spiral?"
            })
    void badUsageGetsOneLineThatNamesTheCause(String line, String cause) {
        CommandResult outcome = run(line).exiting(2);

        assertThat(outcome.err()).hasLineCount(1).contains(cause);
        assertThat(outcome.out()).isEmpty();
    }
}
