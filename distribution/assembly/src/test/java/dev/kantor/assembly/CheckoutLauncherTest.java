package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checkout's {@code ./kantor}, with a Maven that counts its builds and makes a Kantor that prints its source. */
class CheckoutLauncherTest {
    private static final String MAVEN = """
            echo "noise"; echo build >> builds; sleep 0.2
            grep -q broken api/src/main/A.java && echo "A.java does not compile" && exit 1
            home=distribution/assembly/target/launcher/home/kantor-1
            mkdir -p $home/plugins
            printf '#!/bin/sh\\n[ "$1" = --warm-up ] || echo %s "$@"' "$(cat api/src/main/A.java)" > $home/kantor
            chmod +x $home/kantor
            """;

    private Terminal terminal;
    private Path launcher;
    private Path source;

    @BeforeEach
    void checkOut(@TempDir Path root) throws IOException {
        terminal = new Terminal(root).set("KANTOR_MVN", Terminal.script(root.resolve("mvn"), MAVEN));
        for (String folder :
                List.of("api/src/main", "api/src/test", "transport", "solvers", "domains", "plugins", "distribution")) {
            Files.createDirectories(terminal.file(folder));
        }
        Files.createFile(terminal.file("pom.xml"));
        source = Files.writeString(terminal.file("api/src/main/A.java"), "one");
        launcher = Files.copy(Modules.CHECKOUT.resolve("kantor"), terminal.file("kantor"));
    }

    @Test
    void buildsOnceForTwoRunsAtOnceAndSaysSoInOneLine() throws Exception {
        Terminal.Running other = terminal.start(launcher, "fit");
        List<Terminal.Ended> both = List.of(terminal.run(launcher, "fit"), other.end());

        assertThat(both).extracting(Terminal.Ended::out).containsOnly("one fit\n");
        assertThat(both.get(0).err() + both.get(1).err()).hasLineCount(1).contains("building");
        assertThat(terminal.file("builds")).hasContent("build");
    }

    @Test
    void buildsWhereLinksCannotBeMade(@TempDir Path tools) throws Exception {
        Terminal.script(tools.resolve("ln"), "exit 1");
        terminal.set("PATH", tools + ":" + System.getenv("PATH"));

        assertThat(terminal.run(launcher, "fit").out()).isEqualTo("one fit\n");
    }

    @Test
    void takesOverAnAbandonedLockAndGivesUpOnOneThatCannotBeRemoved() throws Exception {
        Path lock = Files.createDirectories(terminal.file("distribution/assembly/target/launcher/builder.pid"));
        Terminal.Ended blocked = terminal.run(launcher, "fit");
        assertThat(blocked.code()).isEqualTo(2);
        assertThat(blocked.err()).contains("builder.pid");

        Files.delete(lock);
        Files.writeString(lock, "2147483647");
        assertThat(terminal.run(launcher, "fit").out()).isEqualTo("one fit\n");
    }

    @Test
    void buildsAgainWhenASourceChangesOrGoesButNotForATest() throws Exception {
        Path other = Files.createFile(source.resolveSibling("B.java"));
        terminal.run(launcher, "fit");

        Files.createFile(terminal.file("api/src/test/ATest.java"));
        assertThat(terminal.run(launcher, "fit").quietly()).isEqualTo("one fit\n");

        Files.writeString(source, "two");
        assertThat(terminal.run(launcher, "fit").out()).isEqualTo("two fit\n");

        Files.delete(other);
        assertThat(terminal.run(launcher, "fit").err()).contains("building");
    }

    @Test
    void runsNothingAfterAFailedBuild() throws Exception {
        terminal.run(launcher, "fit");
        Files.writeString(source, "broken");

        Terminal.Ended ended = terminal.run(launcher, "fit");

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.out()).isEmpty();
        assertThat(ended.err()).contains("A.java does not compile");
    }
}
