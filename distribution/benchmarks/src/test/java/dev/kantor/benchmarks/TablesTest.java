package dev.kantor.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.kantor.api.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TablesTest {
    private static final Quality GOOD = new Quality(true, "same");

    private final ByteArrayOutputStream printed = new ByteArrayOutputStream();
    private final MarkdownTables sheet = new MarkdownTables(new PrintStream(printed, true, UTF_8));

    private static Measurement took(double seconds) {
        return Measurement.of(seconds, "");
    }

    @ParameterizedTest
    @CsvSource({
        "10, false, true, 5× as fast | ≥ 5× | met |",
        "9, false, true, 4.5× as fast | ≥ 5× | **missed** |",
        "10, true, true, at least 5× as fast | ≥ 5× | met |",
        "9, true, true, at least 4.5× as fast | ≥ 5× | **not shown** |",
        "900, false, false, not compared | ≥ 5× | **missed**: the answer is not as good |"
    })
    void aTargetIsMetOnlyByAGoodAnswerThatIsShownToBeFastEnough(
            double theirs, boolean stopped, boolean good, String cells) {
        new RatioRow(sheet, "work", took(2), new Quality(good, "evidence"))
                .faster("peer", new Measurement(theirs, stopped, Map.of()), 5);

        assertThat(printed.toString(UTF_8)).contains("| " + cells);
    }

    @Test
    void aCaseThatFailsLosesNoOther(@TempDir Path work) throws IOException {
        List<BenchmarkCase> cases = List.of(
                new BenchmarkCase(
                        "first", bench -> bench.compare("first", took(3), GOOD).slower("base", took(1), 2)),
                new BenchmarkCase("broken", bench -> took(1).number("cost")),
                new BenchmarkCase(
                        "last", bench -> bench.compare("last", took(1), GOOD).within(2, "base", took(4))));

        boolean whole = new BenchmarkMain(
                        new BenchmarkOptions(cases, Optional.empty(), true, 1), sheet, work, work, work)
                .runCases();

        assertThat(whole).isFalse();
        assertThat(printed.toString(UTF_8))
                .containsSubsequence(
                        "3× as long | ≤ 2× | **missed**",
                        "`broken` failed",
                        "no cost",
                        "0.25× as long | ≤ 2 s | met",
                        "failed: broken.");
        assertThat(work).isEmptyDirectory();
    }

    @Test
    void theMedianLeavesOutTheWarmUpAndASlowFirstRunStandsAlone() {
        Iterator<Double> times = DoubleStream.of(6, 5, 1, 4, 2, 9, 3, 301).iterator();
        Stopwatch stopwatch = new Stopwatch(30);

        assertThat(stopwatch.warmMedian(() -> took(times.next())).times()).isEqualTo("3 s (first call 6 s)");
        assertThat(stopwatch.warmMedian(() -> took(times.next())).seconds()).isEqualTo(301);
    }

    @Test
    void casesAreChosenByNameOrGroup(@TempDir Path peers) {
        BenchmarkOptions options = BenchmarkOptions.parse(List.of(
                "--small", "accuracy", "tree", "--peer-limit", "2", "tree-million", "--peers", peers.toString()));

        assertThat(options.cases())
                .extracting(BenchmarkCase::name)
                .containsExactly("accuracy", "tree-elpigraph", "tree-million");
        assertThat(options).isEqualTo(new BenchmarkOptions(options.cases(), Optional.of(peers), true, 2));
        assertThat(BenchmarkOptions.parse(List.of()).cases()).isEqualTo(BenchmarkCase.ALL);
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> BenchmarkOptions.parse(List.of("tre")))
                .withMessageContaining("tree-elpigraph, tree-million");
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> BenchmarkOptions.parse(List.of("--peers")))
                .withMessageContaining("install-peers");
    }

    @Test
    void aSharedTableIsWrittenOnce(@TempDir Path folder) throws IOException {
        SharedTables tables = new SharedTables(folder);
        Files.writeString(tables.parabola(5), "kept");

        assertThat(tables.parabola(5)).hasContent("kept");
        assertThat(RowFiles.readBinary(tables.parabola(6)).size()).isEqualTo(6);
    }
}
