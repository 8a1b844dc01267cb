package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The archives, and the launcher in them. */
class ArchiveIT extends UnpackedArchive {
    @Test
    void theZipHoldsWhatTheTarDoes() throws IOException {
        try (ZipFile zip = new ZipFile(ARCHIVES + ".zip")) {
            assertThat(zip.stream()
                            .filter(entry -> !entry.isDirectory())
                            .map(entry -> home.resolveSibling(entry.getName())))
                    .containsExactlyInAnyOrderElementsOf(files(home))
                    .contains(home.resolve("NOTICE.md"), home.resolve("docs/operating.md"));
        }
        assertThat(home.resolve("kantor.cmd")).content().contains("dev.kantor.cli.Main %*\r\n");
    }

    @ParameterizedTest
    @CsvSource({
        "KANTOR_JAVA_OPTS, -XX:+NoSuchOption, NoSuchOption",
        "KANTOR_JAVA_OPTS, Xmx1g, Xmx1g",
        "JAVA_TOOL_OPTIONS, -Xnonsense, -Xnonsense",
        "KANTOR_HEAP, 99999999999g, heap"
    })
    void anOptionThatJavaRefusesIsBadUsage(String variable, String value, String cause) throws Exception {
        terminal.set(variable, value);

        assertRefused(cause);
    }

    /** Permissions do not bind root, so the times of the files and folders are compared too. */
    @Test
    void runsReadOnlyAndTwiceAtOnceWhileItFillsItsCacheAndThenWhateverBecomesOfThat() throws Exception {
        Path cache = root.resolve("my cache");
        terminal.run("chmod", "-R a-w", home).quietly();
        Map<Path, FileTime> before = times();
        terminal.set("KANTOR_CACHE", cache);

        Terminal.Running first = terminal.start(launcher, FIT + " --json");
        JsonObject model = kantor(FIT + " --json").json();
        assertThat(first.end().json()).isEqualTo(model);
        Terminal.await(
                "the cache is filled",
                () -> Arrays.toString(cache.toFile().list()).matches("\\[classes-\\d+\\.jsa]"));

        Path classes = files(cache).get(0);
        assertThat(startsFromTheCache()).isTrue();
        assertThat(kantor(FIT + " --json").json()).isEqualTo(model);
        assertThat(times()).isEqualTo(before);
        terminal.run("chmod", "-R u+w", home, cache).quietly();

        try (RandomAccessFile damaged = new RandomAccessFile(classes.toFile(), "rw")) {
            damaged.seek(damaged.length() / 4);
            damaged.write(new byte[(int) damaged.length() / 2]);
            assertThat(startsFromTheCache()).isFalse();
            damaged.setLength(damaged.length() / 4);
            assertThat(startsFromTheCache()).isFalse();
        }
    }

    @Test
    void aJarOfTheSameSizeAndTimeButOtherContentGetsAnotherCache() throws Exception {
        terminal.set("KANTOR_CACHE", root.resolve("cache"));
        pretendJava(
                "17.0.1",
                "for word; do case $word in -Xshare:dump) echo > classes.jsa;; -XX:SharedArchiveFile=*) echo $word;; esac; done");
        kantor("--warm-up").quietly();
        String before = kantor("plugins").quietly();

        Path jar = jar("lib", "kantor-cli");
        FileTime time = Files.getLastModifiedTime(jar);
        Files.setLastModifiedTime(Files.write(jar, new byte[(int) Files.size(jar)]), time);
        kantor("--warm-up").quietly();

        assertThat(List.of(before, kantor("plugins").quietly()))
                .allMatch(word -> word.endsWith(".jsa\n"))
                .doesNotHaveDuplicates();
    }

    @Test
    void takesItsHeapFromTheEnvironmentAndRunsThroughALinkWithNoCacheToWriteTo() throws Exception {
        Path link = Files.createSymbolicLink(
                terminal.file("link"), terminal.file("").relativize(launcher));
        terminal.set("KANTOR_HEAP", "96m").set("KANTOR_CACHE", terminal.file("rows.csv/cache"));

        Terminal.Ended ended =
                terminal.set("KANTOR_JAVA_OPTS", "-XX:+PrintCommandLineFlags").run(link, "--version");

        assertThat(ended.out()).isEqualTo(ARCHIVES.getFileName().toString().replaceFirst("-", " ") + "\n");
        assertThat(ended.err()).contains("-XX:MaxHeapSize=" + (96 << 20));
    }

    @Test
    void opensAFileWithAnyNameInAnAsciiLocale() throws Exception {
        terminal.set("LC_ALL", "C").set("NAME", "d\\303\\251j\\303\\240.csv");

        terminal.run("sh", "-c", "name=$(printf $NAME); \"$0\" sample ring --out $name && rm $name", launcher)
                .quietly();
    }

    @ParameterizedTest
    @ValueSource(strings = {"4", "4gb", "1.5g", "0g", "1m", "-4g", "4 g"})
    void refusesAHeapThatJavaWould(String heap) throws Exception {
        terminal.set("KANTOR_HEAP", heap);

        assertRefused("KANTOR_HEAP takes a size");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.8.0_402-b06", "9.0.4+11", "11.0.22+7", "16.0.2+7"})
    void refusesAnOldJava(String version) throws Exception {
        pretendJava(version, "exit 1");

        assertRefused("older than Java 17");
    }

    @Test
    void saysWhenThereIsNoJava() throws Exception {
        terminal.set("JAVA_HOME", root);

        assertRefused("was not found");
    }

    private void assertRefused(String cause) throws Exception {
        Terminal.Ended ended = kantor("plugins");
        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).hasLineCount(1).contains(cause);
    }

    private void pretendJava(String version, String otherwise) throws IOException {
        Terminal.script(
                root.resolve("jdk/bin/java"),
                "[ \"$1\" = -fullversion ] && echo 'openjdk full version \"%s\"' >&2 && exit\n%s"
                        .formatted(version, otherwise));
        terminal.set("JAVA_HOME", root.resolve("jdk"));
    }

    /** Either way it must start, and in silence. */
    private boolean startsFromTheCache() throws Exception {
        terminal.set("KANTOR_JAVA_OPTS", "-Xlog:cds,class+load:file=java.log");
        assertThat(kantor("--version").quietly()).hasLineCount(1);
        String log = Files.readString(terminal.file("java.log"));
        return log.contains("my cache") && log.contains("source: shared objects file");
    }

    private Map<Path, FileTime> times() throws IOException {
        Map<Path, FileTime> times = new TreeMap<>();
        for (Path file : files(home)) {
            times.put(file, Files.getLastModifiedTime(file));
            times.put(file.getParent(), Files.getLastModifiedTime(file.getParent()));
        }
        return times;
    }
}
