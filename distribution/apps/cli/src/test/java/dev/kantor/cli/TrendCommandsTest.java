package dev.kantor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.trend.BranchTrends;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The tables beside a fit: the curve at even steps, the band of resamples, and Parquet. */
class TrendCommandsTest {
    private static final String LINE = "fit @line.csv --out @out --atoms 4 --bound 5 --start-near=0,0 ";

    @TempDir
    Path folder;

    private final Random random = new Random(1);

    @BeforeEach
    void aLineWhoseGeneIsThreeTimesX() throws IOException {
        table(
                "line.csv",
                "x,y,gene,label",
                t -> 4 * t + "," + noise() + "," + (t > 0.5 && t < 0.51 ? "" : 12 * t) + ",a");
    }

    private double noise() {
        return 0.05 * random.nextGaussian();
    }

    private void table(String name, String header, DoubleFunction<String> row) throws IOException {
        Files.writeString(
                folder.resolve(name),
                IntStream.range(0, 300)
                        .mapToObj(j -> row.apply(j / 300.0))
                        .collect(Collectors.joining("\n", header + "\n", "\n")));
    }

    private CommandResult run(String line) {
        return CommandResult.of(folder, line);
    }

    private double[][] columns(String name, String columns) {
        try (Table table = Table.read(
                Source.of(folder.resolve(name)),
                TableOptions.DEFAULTS.with("columns", columns).with("missing", "drop"))) {
            Measure rows = table.measure();
            return IntStream.range(0, rows.size()).mapToObj(rows::point).toArray(double[][]::new);
        }
    }

    @Test
    void aCarriedColumnIsSmoothedAtEvenStepsAndApplyDoesTheSame() throws IOException {
        run(LINE + "--every 0.25 --carry gene").exiting(0);
        run("apply @out @line.csv --curve @again.csv").exiting(0);

        assertThat(folder.resolve("out/curve.csv")).content().startsWith("position,x,y,spread,gene,gene_se\n");
        double[][] steps = columns("out/curve.csv", "position,x,spread,gene");
        assertThat(steps.length).isGreaterThan(10);
        for (int i = 0; i < steps.length; i++) {
            assertThat(steps[i][0]).isEqualTo(Math.min(0.25 * i, steps[steps.length - 1][0]));
            assertThat(steps[i][2]).isCloseTo(0.05, within(0.025));
            assertThat(steps[i][3]).isCloseTo(3 * steps[i][1], within(0.03));
        }
        assertThat(folder.resolve("again.csv")).hasSameTextualContentAs(folder.resolve("out/curve.csv"));
        assertThat(folder.resolve("out/report.html")).content().contains("<h2>Trends</h2>");
    }

    @Test
    void theLibrarySmoothsAnyColumnAlongAFit() {
        double[][] rows = columns("line.csv", "x,y");
        double[] squares =
                Arrays.stream(rows).mapToDouble(row -> row[0] * row[0]).toArray();
        Fit fit = Kantor.onClassPath()
                .fit(
                        rows,
                        FitRequest.defaults().with("atoms", 2).with("bound", 5).with("every", 0.5));

        Trends trends = Trends.of(fit, Map.of("square", squares));

        BranchTrends line = trends.branches().get(0);
        assertThat(trends.step()).isEqualTo(0.5);
        assertThat(line.trends().get(0).values())
                .containsExactly(
                        Arrays.stream(line.steps().points())
                                .mapToDouble(point -> point[0] * point[0])
                                .toArray(),
                        within(0.01));
    }

    @Test
    void aNewRowFarPastTheEndLeavesTheTrendAlone() throws IOException {
        run(LINE + "--carry gene").exiting(0);
        Files.writeString(folder.resolve("line.csv"), "1e6,0,5,a\n", StandardOpenOption.APPEND);

        run("apply @out @line.csv --curve @again.csv").exiting(0);

        double[][] fitted = columns("out/curve.csv", "spread,gene");
        double[][] applied = columns("again.csv", "spread,gene");
        assertThat(applied).hasDimensions(fitted.length, 2);
        for (int i = 0; i < fitted.length; i++) {
            assertThat(applied[i]).containsExactly(fitted[i], within(1e-9));
        }
    }

    @Test
    void weightsCountAndOutliersDoNot() throws IOException {
        table("line.csv", "x,y,gene,w", t -> {
            long row = Math.round(300 * t);
            return 4 * t + "," + (row == 150 ? "3,1e6,1" : noise() + (row % 2 == 0 ? ",0,1" : ",4,3"));
        });

        run(LINE + "--carry gene --weights w --outliers 0.02").exiting(0);

        double[][] trend = columns("out/curve.csv", "gene");
        assertThat(trend.length).isBetween(100, 251);
        assertThat(trend[trend.length / 2][0]).isCloseTo(3, within(0.2));
    }

    @ParameterizedTest
    @CsvSource({"tree, branch", "closed-curve, position"})
    void eachStepIsWhereApplyPutsItsPoint(String domain, String first) throws IOException {
        table("shape.csv", "x,y", t -> {
            double angle = domain.equals("tree") ? 2 * Math.PI * Math.floor(3 * t) / 3 : 2 * Math.PI * t;
            double radius = domain.equals("tree") ? 6 * t % 2 : 1;
            return radius * Math.cos(angle) + noise() + "," + (3 * radius * Math.sin(angle) + noise());
        });

        run("fit @shape.csv --out @out --atoms 12 --scale standard --every 0.2 --domain " + domain)
                .exiting(0);
        run("apply @out @out/curve.csv --out @placed.csv").exiting(0);

        assertThat(folder.resolve("out/curve.csv")).content().startsWith(first + ",");
        double[][] placed = columns("placed.csv", "input_position,position,residual");
        for (double[] row : Arrays.copyOfRange(placed, 1, placed.length - 1)) {
            assertThat(row).containsExactly(new double[] {row[0], row[0], 0}, within(1e-6));
        }
    }

    @Test
    void eachGroupHasABlockInDegreesWithStepsInMetres() throws IOException {
        table(
                "map.csv",
                "lon,lat,depth,site",
                t -> (t < 0.5 ? 179.75 + t : 20 + t) + "," + (60 + noise() / 50) + ","
                        + (t < 0.5 ? "1,east" : "2,west"));

        run("fit @map.csv --out @out --lonlat lon,lat --by site --atoms 3 --every 1000 --carry depth")
                .exiting(0);

        List<String> lines = Files.readAllLines(folder.resolve("out/curve.csv"));
        assertThat(lines.get(0)).isEqualTo("site,position,lon,lat,spread,depth,depth_se");
        assertThat(lines.stream().skip(1).map(line -> line.substring(0, 4)).distinct())
                .containsExactly("east", "west");
        double[][] steps = columns("out/curve.csv", "lon,lat,depth");
        // At 60 degrees north a degree of longitude is 55.6 km.
        assertThat(Math.abs(steps[2][0] - steps[1][0])).isCloseTo(1 / 55.6, within(1e-4));
        for (double[] step : steps) {
            assertThat(step).containsExactly(new double[] {step[0], 60, step[0] > 100 ? 1 : 2}, within(0.01));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --carry label --columns x,y            | column "label" holds text
            --carry gen                            | Did you mean "gene"
            --every 1e-7 --carry gene              | more than 1,000,000 points
            --every 0                              | above 0
            --carry gene --domain clusters         | clusters has no such order
            --format xls                           | csv or parquet
            """)
    void whatCannotBeDoneIsRefusedAndNothingIsWritten(String options, String cause) {
        assertThat(run("fit @line.csv --out @out --atoms 3 " + options)
                        .exiting(2)
                        .err())
                .contains(cause);
        assertThat(folder.resolve("out/model.json")).doesNotExist();
    }

    @Test
    void parquetHoldsTheSameRowsAndOnlyAFitsOwnFilesGoWithIt() throws IOException {
        run(LINE + "--carry gene --format parquet --coupling").exiting(0);
        run("apply @out @line.csv --out @new.parquet --format parquet").exiting(0);
        assertThat(run("apply @out @line.csv --out @text.parquet").exiting(0).err())
                .contains("--format parquet");
        assertThat(folder.resolve("text.parquet")).content().startsWith("x,y,gene");
        double[][] rows = columns("out/denoised.parquet", "x,denoised_x,position");

        assertThat(folder.resolve("out").toFile().list())
                .contains("coupling.parquet")
                .doesNotContain("denoised.csv");
        assertThat(Files.readAllBytes(folder.resolve("new.parquet"))).startsWith('P', 'A', 'R', '1');
        assertThat(columns("new.parquet", "x,denoised_x,position")).isDeepEqualTo(rows);

        run(LINE + "--columns x,y").exiting(0);
        assertThat(columns("out/denoised.csv", "x,denoised_x,position")).isDeepEqualTo(rows);
        assertThat(folder.resolve("out").toFile().list()).doesNotContain("curve.csv", "denoised.parquet");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "curve.csv|--every 1",
                "curve.geojson|--lonlat x,y",
                "denoised.parquet|--format parquet",
                "coupling.parquet|--format parquet --coupling"
            })
    void anOptionalFileIsReplacedOrRemovedOnlyWhileItIsAsAFitWroteIt(String name, String options) throws IOException {
        String plain = LINE + "--columns x,y";
        Path file = folder.resolve("out").resolve(name);
        run(plain + " " + options).exiting(0);
        run(plain + " " + options).exiting(0);
        run(plain).exiting(0);
        assertThat(folder.resolve("out").toFile().list())
                .containsExactlyInAnyOrder("model.json", "atoms.csv", "denoised.csv", "report.html");

        run(plain + " " + options).exiting(0);
        Files.writeString(file, "mine");
        assertThat(run(plain + " " + options).exiting(2).err()).contains(name, "would be replaced");
        run(plain).exiting(0);
        run(plain).exiting(0);
        assertThat(file).hasContent("mine");
    }

    @Test
    void theBandOfResamplesIsAsWideAsTheNoiseAllows() {
        run("compare @line.csv --columns x,y --atoms 3 --bound 5 --resamples 8 --out @out")
                .exiting(0);

        double[][] band = columns("out/band.csv", "low_y,high_y,distance");
        double[] middle = band[band.length / 2];
        // The mean of a hundred rows has a standard error of 0.005.
        assertThat(middle[1] - middle[0]).isBetween(0.003, 0.04);
        assertThat(middle[2]).isBetween(0.001, 0.03);

        run("compare @line.csv --columns x,y --atoms 3 --bound 5 --out @out").exiting(0);
        assertThat(folder.resolve("out/band.csv")).doesNotExist();
    }
}
