package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Whatever was written for an earlier release keeps working. */
class ReleaseIT extends UnpackedArchive {
    private static final String RELEASES = "dev.kantor.assembly.Release#ALL";
    private static final List<String> JARS = List.of("api", "kernels", "testkit", "orchestrator", "files", "tables");
    /** The classes that docs/library.md promises. */
    private static final Pattern PROMISED =
            Pattern.compile("dev\\.kantor\\.(?!orchestrator\\.(auto|ends|outliers|scale|stream)\\.)"
                    + "((api|kernels|testkit|orchestrator)\\..*|(files\\.ModelJson|tables\\.Source)(\\$.*)?)");

    @ParameterizedTest
    @FieldSource(RELEASES)
    void noPromisedClassBreaksInBinaryOrInSource(Release release) throws Exception {
        List<Path> current = new ArrayList<>();
        for (String name : JARS) {
            current.add(name.equals("testkit") ? home.resolve("sdk/kantor-testkit.jar") : jar("lib", "kantor-" + name));
        }

        assertThat(BreakingChanges.between(jars(release), current, libraries(), PROMISED.asMatchPredicate()))
                .as("incompatible changes since %s", release.version())
                .isEmpty();
    }

    @ParameterizedTest
    @FieldSource(RELEASES)
    void everyOptionColumnFieldAndRouteIsStillThere(Release release) throws Exception {
        List<String> lost = new ArrayList<>(Files.readAllLines(release.file("surface.txt")));
        assertThat(lost).isNotEmpty();

        lost.removeAll(
                Surface.of(launcher, release.file("commands.gogo"), Files.createDirectory(root.resolve("surface"))));

        assertThat(lost).as("lost since %s", release.version()).isEmpty();
    }

    @ParameterizedTest
    @FieldSource(RELEASES)
    void itsPluginsFitInTheContainer(Release release) throws Exception {
        Terminal.Ended ended = kantor(
                "fit rows.csv --domain closed-curve --atoms 6 --bound 4 --relation coordinate-order"
                        + " --solver alternating --out out --plugins",
                release.file("plugins"));

        assertThat(ended.code()).as(ended.err()).isZero();
        assertThat(model("out").get("explained").getAsDouble()).isBetween(0.5, 1.0);
        for (String bundle : List.of("plugins.closedcurve", "plugins.coordinateorder", "solvers.alternating")) {
            assertThat(bundles(model("out")).get("dev.kantor." + bundle).getAsString())
                    .isEqualTo(release.version());
        }
    }

    @ParameterizedTest
    @FieldSource(RELEASES)
    void aProgramCompiledAgainstItRunsWithItsPluginsOnTheClassPath(Release release) throws Exception {
        Path classes = root.resolve("classes");
        String source = Release.FOLDER.resolve("Program.java").toString();
        String[] options = {"-proc:none", "-cp", joined(jars(release)), "-d", classes.toString(), source};
        assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, options))
                .isZero();
        List<Path> path = new ArrayList<>(List.of(classes, home.resolve("lib/*")));
        path.addAll(files(release.file("plugins")));
        path.addAll(List.of(jar("bundles", "kantor-kantorovich"), jar("bundles", "kantor-exact")));

        Terminal.Ended ended = terminal.run(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-XX:TieredStopAtLevel=1 -cp",
                joined(path),
                "Program");

        // A loop of length 4 has a variance of at most 1, as a doubled segment; the program's rows have 5.
        assertThat(ended.quietly()).isEqualToIgnoringNewLines("explained 0.20, moved 0.00, holds true");
    }

    private static List<Path> jars(Release release) {
        return JARS.stream()
                .map(name -> release.file("lib/kantor-" + name + ".jar"))
                .toList();
    }

    private List<Path> libraries() throws Exception {
        return files(home.resolve("lib")).stream()
                .filter(file -> file.getFileName().toString().matches("(?!kantor-).*\\.jar"))
                .toList();
    }

    private static String joined(List<Path> path) {
        return path.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
    }
}
