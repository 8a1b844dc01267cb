package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** For each test, the tar archive unpacked outside the checkout, under a path with spaces, and a table to fit. */
abstract class UnpackedArchive {
    static final Path ARCHIVES = Path.of(System.getProperty("kantor.archives"));
    /** The bundle of the domain {@code segment}, which the distribution does not hold. */
    static final Path EXAMPLE = Path.of(System.getProperty("kantor.example"));

    static final int ROWS = 200;
    static final String FIT = "fit rows.csv --atoms 5 --bound 2";

    Path root;
    Path home;
    Path launcher;
    Terminal terminal;

    @BeforeEach
    void unpack(@TempDir Path temporary) throws Exception {
        root = temporary.toRealPath();
        terminal = new Terminal(root);
        Path programs = Files.createDirectory(root.resolve("my programs"));
        terminal.run("tar", "-xzf", ARCHIVES + ".tar.gz", "-C", programs).quietly();
        home = programs.resolve(ARCHIVES.getFileName());
        launcher = home.resolve("kantor");
        Files.writeString(terminal.file("rows.csv"), parabola(ROWS));
    }

    Terminal.Ended kantor(String line, Object... more) throws IOException, InterruptedException {
        return terminal.run(launcher, line, more);
    }

    Terminal.Ended shell(String lines) throws IOException, InterruptedException {
        return terminal.start(launcher, "shell").type(lines).end();
    }

    JsonObject model(String folder) throws IOException {
        return JsonParser.parseString(Files.readString(terminal.file(folder).resolve("model.json")))
                .getAsJsonObject();
    }

    /** The one jar of this artifact in a folder of the distribution. */
    Path jar(String folder, String artifact) throws IOException {
        List<Path> jars = files(home.resolve(folder)).stream()
                .filter(file -> file.getFileName().toString().matches(artifact + "-\\d.*\\.jar"))
                .toList();
        assertThat(jars).hasSize(1);
        return jars.get(0);
    }

    /** Every file under the folder, in order. */
    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile).sorted().toList();
        }
    }

    static Map<String, JsonElement> bundles(JsonObject model) {
        return model.getAsJsonObject("provenance").getAsJsonObject("bundles").asMap();
    }

    static String parabola(int rows) {
        SplittableRandom random = new SplittableRandom(1);
        return random.doubles(rows, -1, 1)
                .mapToObj(x -> (x + 0.1 * random.nextGaussian()) + "," + (x * x + 0.1 * random.nextGaussian()))
                .collect(Collectors.joining("\n", "x,y\n", "\n"));
    }
}
