package dev.kantor.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A table in and a certified curve out, through the launcher, Felix and the real bundles. */
class MainJobIT extends UnpackedArchive {
    /** The Java that runs the tests, and one of each later release that is installed beside it. */
    static List<Path> javas() throws IOException {
        Path own = Path.of(System.getProperty("java.home"));
        Map<Integer, Path> byRelease = new TreeMap<>(Map.of(Runtime.version().feature(), own));
        for (File other : own.getParent().toFile().listFiles(folder -> new File(folder, "release").isFile())) {
            Matcher release = Pattern.compile("JAVA_VERSION=\"(\\d+)")
                    .matcher(Files.readString(other.toPath().resolve("release")));
            if (release.find()
                    && Integer.parseInt(release.group(1)) > Runtime.version().feature()) {
                byRelease.putIfAbsent(Integer.valueOf(release.group(1)), other.toPath());
            }
        }
        return List.copyOf(byRelease.values());
    }

    @ParameterizedTest
    @MethodSource("javas")
    void writesEveryOutputAndACouplingThatProvesTheFit(Path java) throws Exception {
        terminal.set("JAVA_HOME", java);

        String summary = kantor(FIT + " --out out --coupling --plot fit.png").quietly();

        assertThat(summary).contains("%", "model.json", "report.html");
        assertThat(terminal.file("out").toFile().list())
                .containsExactlyInAnyOrder("model.json", "atoms.csv", "denoised.csv", "coupling.csv", "report.html");
        assertThat(Files.readAllLines(terminal.file("out/denoised.csv")))
                .hasSize(1 + ROWS)
                .startsWith("x,y,denoised_x,denoised_y,residual,atom,position");
        assertThat(terminal.file("out/report.html"))
                .content(UTF_8)
                .contains("<figure", "kantorovich holds")
                .doesNotContain("src=\"http");
        assertThat(ImageIO.read(terminal.file("fit.png").toFile()).getWidth()).isGreaterThan(400);
        assertThat(bundles(model("out"))).containsKey("dev.kantor.domains.curves");
        assertThat(terminal.temporary()).isEmptyDirectory();
        assertProven(model("out"));
    }

    @Test
    void badInputEndsWithOneLineAndLeavesNothing() throws Exception {
        Files.writeString(terminal.file("rows.csv"), "x,y\n1,2\n3,4\n5,oops\n7,8\n");

        Terminal.Ended ended = kantor(FIT + " --columns x,y --out out");

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).hasLineCount(1).contains("rows.csv", "line 4", "\"y\"", "oops");
        assertThat(terminal.file("out")).doesNotExist();
    }

    /** Java treats this signal as it does Ctrl-C's, which a test that runs in the background would inherit as ignored. */
    @Test
    void aFitThatIsToldToStopLeavesNoFile() throws Exception {
        Files.writeString(terminal.file("rows.csv"), parabola(100_000));
        Terminal.Running fit =
                terminal.start(launcher, "fit rows.csv --atoms 200 --bound 3 --relation convex --out out");
        Terminal.await(
                "the fit has begun",
                () -> Files.exists(terminal.file("out")) || !fit.process().isAlive());
        assertThat(terminal.temporary()).isNotEmptyDirectory();

        fit.process().destroy();

        Terminal.Ended ended = fit.end();
        assertThat(ended.code()).isEqualTo(128 + 15);
        assertThat(ended.out() + ended.err()).isEmpty();
        assertThat(terminal.file("out")).doesNotExist();
        assertThat(terminal.temporary()).isEmptyDirectory();
    }

    /** Kantorovich dominance by its definition: a coupling costs no more than the variance that is left unexplained. */
    private void assertProven(JsonObject model) throws IOException {
        double[][] rows = numbers("rows.csv");
        double[][] atoms = new Gson().fromJson(model.get("atoms"), double[][].class);
        double[] weights = new Gson().fromJson(model.get("weights"), double[].class);
        double[] mean = IntStream.range(0, 2)
                .mapToDouble(column ->
                        Arrays.stream(rows).mapToDouble(row -> row[column]).sum() / ROWS)
                .toArray();
        double[] rowMasses = new double[ROWS];
        double[] atomMasses = new double[atoms.length];
        double cost = 0;
        double explained = 0;
        double total = 0;
        for (double[] entry : numbers("out/coupling.csv")) {
            int atom = (int) entry[0] - 1;
            int row = (int) entry[1] - 1;
            atomMasses[atom] += entry[2];
            rowMasses[row] += entry[2];
            cost += entry[2] * Math.pow(distance(atoms[atom], rows[row]), 2);
            explained += entry[2] * Math.pow(distance(atoms[atom], mean), 2);
            total += entry[2] * Math.pow(distance(rows[row], mean), 2);
        }
        assertThat(Arrays.stream(rowMasses)).allSatisfy(mass -> assertThat(mass).isCloseTo(1.0 / ROWS, within(1e-12)));
        assertThat(atomMasses).containsExactly(weights, within(1e-12));
        assertThat(cost).isLessThanOrEqualTo(total - explained + 1e-9);
        assertThat(model.get("explained").getAsDouble())
                .isCloseTo(explained / total, within(1e-9))
                .isGreaterThan(0.8);
        assertThat(IntStream.range(1, atoms.length)
                        .mapToDouble(i -> distance(atoms[i - 1], atoms[i]))
                        .sum())
                .as("the curve's length")
                .isLessThanOrEqualTo(2 + 1e-9);
        assertThat(List.of(numbers("out/atoms.csv")))
                .zipSatisfy(List.of(atoms), (line, atom) -> assertThat(line).containsSequence(atom));
    }

    private double[][] numbers(String table) throws IOException {
        return Files.readAllLines(terminal.file(table)).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(","))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double distance(double[] from, double[] to) {
        return Math.hypot(from[0] - to[0], from[1] - to[1]);
    }
}
