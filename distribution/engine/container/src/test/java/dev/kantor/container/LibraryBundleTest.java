package dev.kantor.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.Solver;
import dev.kantor.orchestrator.Lease;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A plugin follows the library bundles that it imports. */
class LibraryBundleTest extends RunningContainer {
    @ParameterizedTest
    @ValueSource(strings = {"lib.jar", "beside.jar"})
    void newJobsGetTheNewLibraryAndRunningOnesKeepTheOld(String file) throws IOException {
        deployBoth("lib");

        try (Lease running = registry.lease()) {
            deploy(file, TestJar.library("lib", "2.0.0").importing("lib"));

            assertThat(libraryInUse()).isEqualTo("2.0.0");
            assertThat(libraryOf(running)).isEqualTo("1.0.0");
        }
    }

    @Test
    void aLibraryOfALibraryIsFollowedEvenInACycle() throws IOException {
        deployBoth("lib,middle");
        deploy("middle.jar", TestJar.library("middle", "1.0.0").importing("lib"));

        deploy("lib.jar", TestJar.library("lib", "2.0.0").importing("middle"));

        assertThat(libraryInUse()).isEqualTo("2.0.0");
        assertThat(registry.problems()).isEmpty();
    }

    @Test
    void aPluginThatCannotUseTheNewLibraryKeepsTheOldAndSaysSo() throws IOException {
        deployBoth("lib;version=\"[1,2)\"");

        deploy("lib.jar", TestJar.library("lib", "2.0.0"));
        assertThat(libraryInUse()).isEqualTo("1.0.0");
        assertThat(registry.problems()).singleElement().asString().contains("solver.jar: It still runs on lib 1.0.0");

        deploy("lib.jar", TestJar.library("lib", "1.5.0"));
        assertThat(libraryInUse()).isEqualTo("1.5.0");
        assertThat(registry.problems()).isEmpty();
    }

    @Test
    void aLibraryOnStandbyServesAPluginThatFitsNoOther() throws IOException {
        deploy("lib-2.jar", TestJar.library("lib", "2.0.0"));
        deployBoth("lib;version=\"[1,2)\"");

        assertThat(libraryInUse()).isEqualTo("1.0.0");
    }

    private void deployBoth(String imports) throws IOException {
        deploy("lib.jar", TestJar.library("lib", "1.0.0"));
        deploy("solver.jar", TestJar.solver("third", "1.0.0").importing(imports));
    }

    private String libraryInUse() throws IOException {
        try (Lease lease = registry.lease()) {
            return libraryOf(lease);
        }
    }

    private static String libraryOf(Lease lease) throws IOException {
        try (InputStream in =
                lease.all(Solver.class).get(0).plugin().getClass().getResourceAsStream("/lib/version.txt")) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
