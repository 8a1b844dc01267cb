package dev.kantor.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --lonlat}, {@code --by}, {@code --extend} and {@code --missing fill}, from the fit to apply and check. */
class TableStepsCommandsTest {
    private static final List<String> SITES = List.of("../north", "=south");

    @TempDir
    Path folder;

    /** Two tracks across the 180th meridian, and a group of one row. Every seventh depth is missing. */
    @BeforeEach
    void writeTheTable() throws IOException {
        Random random = new Random(1);
        StringBuilder table = new StringBuilder("lat,lon,depth,speed,site\n");
        for (int j = 0; j < 80; j++) {
            double along = random.nextDouble();
            table.append((60 - j % 2 + along * along / 2 + 0.01 * random.nextGaussian()) + ","
                    + Math.IEEEremainder(179 + 2 * along, 360) + "," + (j % 7 == 0 ? "" : 3 * along) + ","
                    + (along + 0.05 * random.nextGaussian()) + "," + SITES.get(j % 2) + "\n");
        }
        Files.writeString(folder.resolve("rows.csv"), table + "60,179,0.1,0.1,lone\n");
    }

    private CommandResult run(String line) {
        return CommandResult.of(folder, line);
    }

    private String read(String name) throws IOException {
        return Files.readString(folder.resolve(name));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --lonlat lon,lat --atoms 6 --bound 2e5                             | 2 | in metres
            --lonlat lon,lat --domain subspace --rank 1                        | 2 | in metres
            --lonlat lon,lat --domain gaussian --rank 1                        | 2 | in metres
            --lonlat lon,lat --by site --extend --atoms 5 --outliers 0.05      | 2 | 2 of 3 fitted
            --lonlat lon,lat --columns speed,lat,lon --domain clusters --atoms 2 | 2 | of speed, lat, lon
            --columns lat,speed --extend --atoms 5 --bound 1                   | 2 | extended
            --columns lat,depth,speed --missing fill --domain subspace --rank 2 | 1 | 12 missing cells in 12 rows
            --columns lat,depth,speed --missing fill --by site --atoms 5       | 2 | 12 missing cells
            """)
    void applyAndCheckTreatTheTableAsTheFitDid(String options, int format, String said) throws IOException {
        assertThat(run("fit @rows.csv --out @fit --coupling " + options)
                        .exiting(0)
                        .out())
                .contains(said);

        assertThat(read("fit/model.json")).startsWith("{\n  \"format\": " + format);
        assertThat(Files.exists(folder.resolve("fit/curve.geojson"))).isEqualTo(options.contains("--lonlat"));
        assertThat(run("apply @fit @rows.csv").exiting(0).out()).isEqualTo(read("fit/denoised.csv"));
        run("check @fit @rows.csv").exiting(0);
    }

    @Test
    void groupsShareOneSetOfFilesInWhichTheirNamesAreText() throws IOException {
        CommandResult fit =
                run("fit @rows.csv --lonlat lon,lat --by site --domain clusters --atoms 2 --out @fit --plot @fit.png")
                        .exiting(0);

        assertThat(fit.err()).contains("Group \"lone\" (1 row) is left unfitted");
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows.csv", "fit", "fit.png");
        assertThat(read("fit/atoms.csv").lines().map(line -> line.split(",", -1)[0]))
                .containsExactly("site", "../north", "../north", "'=south", "'=south");
        assertThat(read("fit/denoised.csv")).hasLineCount(82).endsWith("lone,,,,\n");
        // The model's own output names the same groups, though their formulas are guarded there.
        assertThat(run("apply @fit @fit/denoised.csv").exiting(0).err()).contains("Denoised 80 rows", "has not fitted");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            , | 1.1 | 1.10 | parquet
            ; | 1,5 | 2,5  | csv
            """)
    void groupsThatLookLikeNumbersKeepTheirNames(String comma, String first, String second, String format)
            throws IOException {
        StringBuilder table = new StringBuilder(String.join(comma, "x", "y", "plot\n"));
        for (int j = 0; j < 20; j++) {
            table.append(j + comma + j * j + comma + (j % 2 == 0 ? first : second) + "\n");
        }
        Files.writeString(folder.resolve("plots.csv"), table);
        run("fit @plots.csv --by plot --domain clusters --atoms 2 --out @fit --format " + format)
                .exiting(0);

        CommandResult again = run("apply @fit @fit/denoised." + format).exiting(0);

        assertThat(again.err()).contains("Denoised 20 rows");
        assertThat(again.out()).contains("0,0,\"" + first + "\",", "1,1,\"" + second + "\",");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --missing drop"})
    void autoFitsRecognisedDegreesAloneAndKeepsRowsThatLackOnlyOtherCells(String missing) {
        CommandResult fit = run("fit @rows.csv --auto --domain clusters --atoms 2 --outliers none" + missing)
                .exiting(0);

        assertThat(fit.out()).contains("81 rows of lon, lat", "--lonlat lon,lat");
        assertThat(fit.err()).contains("\"depth\"", "\"speed\"").doesNotContain("Dropped");
    }

    @ParameterizedTest
    @CsvSource({"Süd, true", "su\u0308d, true", "süd., true", "sud, false"})
    void groupsWhoseNamesLookAlikeGetAWarning(String other, boolean warned) throws IOException {
        Files.writeString(folder.resolve("typed.csv"), "x,site\n1,süd\n2,süd\n3," + other + "\n4," + other + "\n");

        CommandResult fit =
                run("fit @typed.csv --by site --domain clusters --atoms 2").exiting(0);

        assertThat(fit.out()).contains("2 of 2 fitted");
        assertThat(fit.err().contains("look alike")).isEqualTo(warned);
    }

    @Test
    void applyFillsOnRequestWithAModelOfAWholeTable() {
        run("fit @rows.csv --columns depth,speed --missing drop --atoms 3 --bound 2 --out @fit")
                .exiting(0);

        assertThat(run("apply @fit @rows.csv --missing fill").exiting(0).err()).contains("Denoised 81 rows");
        assertThat(run("apply @fit @rows.csv --missing drop").exiting(0).err()).contains("Denoised 69 rows");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            fit @rows.csv --lonlat speed,lon                            | a latitude from -90 to 90
            fit @rows.csv --lonlat lon,lat --missing fill               | does not go with --lonlat
            fit @rows.csv --columns lat,lon --domain clusters --atoms 2 --extend | clusters has none
            fit @rows.csv --auto --scale standard                       | "depth": the cell is empty
            compare @rows.csv --missing fill                            | Use --missing drop
            distance @rows.csv @rows.csv --missing fill                 | Use --missing drop
            """)
    void whatCannotBeDoneIsRefusedWithItsCause(String line, String cause) {
        assertThat(run(line).exiting(2).err()).contains(cause);
    }
}
