package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Installs the Python package with pip into a new environment outside the checkout, and runs its tests there. */
class PythonIT {
    private static final Path PACKAGE = Modules.CHECKOUT.resolve("distribution/python");
    private static final String NEEDED = "jpype sklearn pandas pytest pip";
    private static final String HAS_NEEDED = """
            import importlib.util, sys
            sys.exit(sys.version_info < (3, 10) or not all(map(importlib.util.find_spec, sys.argv[1].split())))
            """;

    @Test
    void theInstalledPackagePassesItsTests(@TempDir Path root) throws Exception {
        Terminal terminal = new Terminal(root)
                .set("KANTOR_HOME", System.getProperty("kantor.home"))
                .set("PYTHONDONTWRITEBYTECODE", 1);
        Optional<String> base = python(terminal);
        if (base.isEmpty()) {
            skip();
        }
        succeeds(terminal.run(base.orElseThrow(), "-m venv --system-site-packages --without-pip environment"));
        Path python = terminal.file("environment/bin/python");
        succeeds(terminal.run(python, "-m pip install --no-index --no-build-isolation --no-cache-dir", PACKAGE));

        Terminal.Ended tests = terminal.run(python, "-m pytest -q -rfEsx", PACKAGE.resolve("tests"));
        succeeds(tests);
        System.out.println(tests.out());
    }

    /** The Python that {@code KANTOR_PYTHON} names, or else the PATH's or the system's, if it has what the tests need. */
    private static Optional<String> python(Terminal terminal) throws InterruptedException {
        String named = System.getenv().getOrDefault("KANTOR_PYTHON", "");
        for (String python : named.isEmpty() ? List.of("python3", "/usr/bin/python3") : List.of(named)) {
            if (hasWhatIsNeeded(terminal, python)) {
                return Optional.of(python);
            }
        }
        return Optional.empty();
    }

    private static boolean hasWhatIsNeeded(Terminal terminal, String python) throws InterruptedException {
        try {
            return terminal.run(python, "-c", HAS_NEEDED, NEEDED).code() == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    /** Names the tests and skips them, or fails if {@code KANTOR_REQUIRE_PYTHON} is set. */
    private static void skip() throws IOException {
        List<String> tests = UnpackedArchive.files(PACKAGE.resolve("tests")).stream()
                .map(file -> file.getFileName().toString())
                .filter(name -> name.matches("test_.*\\.py"))
                .toList();
        String reason = "The Python tests " + tests + " in distribution/python/tests need Python 3.10 or later with: "
                + NEEDED + ".";
        assertThat(System.getenv().getOrDefault("KANTOR_REQUIRE_PYTHON", ""))
                .withFailMessage(reason)
                .isEmpty();
        // Maven counts a skipped test, but does not print why.
        System.out.println("SKIPPED: " + reason + " .ci/run installs them.");
        abort(reason);
    }

    private static void succeeds(Terminal.Ended ended) {
        assertThat(ended.code())
                .as("the exit code, after:%n%s%s", ended.out(), ended.err())
                .isZero();
    }
}
