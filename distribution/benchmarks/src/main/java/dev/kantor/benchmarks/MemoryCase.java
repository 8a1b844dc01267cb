package dev.kantor.benchmarks;

import java.util.List;
import java.util.Locale;

/** Whether the peak resident memory of a domain's default fit grows no faster than the rows. */
final class MemoryCase {
    static final List<String> DOMAINS = List.of(
            "bounded-length",
            "length-ratio",
            "bounded-curvature",
            "monotone",
            "closed-curve",
            "tree",
            "clusters",
            "subspace",
            "gaussian");

    private static final int COLUMNS = 50;
    private static final int GROWTH = 10;
    /** A search that is cut short still labels all the rows and is certified, which is when it holds the most. */
    private static final int SEARCH_SECONDS = 10;

    private static final MarkdownTables.Heading MEMORY = MarkdownTables.Heading.of(
            "Peak resident memory of a call, with at most " + SEARCH_SECONDS + " s of search",
            "Domain",
            "Rows",
            "A tenth of them",
            "All",
            "Growth",
            "Target",
            "Result",
            "Times the rows' size",
            "Time",
            "Answer");

    private MemoryCase() {}

    static void run(CaseContext bench, String domain) {
        int count = bench.size(1_000_000);
        KantorRunner kantor = bench.kantor().once();
        String options = "--domain " + domain + " --time-limit " + SEARCH_SECONDS;
        double tenth = kantor.fit(bench.tables().wave(count / GROWTH, COLUMNS), options)
                .number(TimedProcess.PEAK);
        Measurement fit = kantor.fit(bench.tables().wave(count, COLUMNS), options);
        double all = fit.number(TimedProcess.PEAK);
        bench.sheet()
                .add(
                        MEMORY,
                        "`" + domain + "`",
                        MarkdownTables.size(count, COLUMNS),
                        MarkdownTables.figure(tenth) + " MB",
                        MarkdownTables.figure(all) + " MB",
                        MarkdownTables.figure(all / tenth) + "×",
                        "≤ " + GROWTH + "×",
                        MarkdownTables.met(all / tenth <= GROWTH),
                        String.format(Locale.ROOT, "%.1f", all * (1 << 20) / count / COLUMNS / Double.BYTES),
                        fit.time(),
                        Quality.converged(fit).evidence());
    }
}
