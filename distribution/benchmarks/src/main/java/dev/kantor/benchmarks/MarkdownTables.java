package dev.kantor.benchmarks;

import dev.kantor.orchestrator.Numbers;
import java.io.PrintStream;
import java.util.List;
import java.util.Locale;

/** Prints Markdown tables a line at a time, so that a run that is cut short keeps what it had. */
final class MarkdownTables {
    /** A table's title and the names of its columns. */
    record Heading(String title, List<String> columns) {
        static Heading of(String title, String... columns) {
            return new Heading(title, List.of(columns));
        }
    }

    private final PrintStream out;
    private String title = "";

    MarkdownTables(PrintStream out) {
        this.out = out;
    }

    static String figure(double value) {
        return value >= 1000 ? count(Math.round(value)) : Numbers.digits(value, 3);
    }

    static String count(long count) {
        return String.format(Locale.ROOT, "%,d", count);
    }

    static String size(long rows, int columns) {
        return count(rows) + " × " + count(columns);
    }

    static String met(boolean reached) {
        return reached ? "met" : "**missed**";
    }

    void paragraph(String text) {
        out.println("\n" + text);
        title = "";
    }

    void add(Heading heading, String... cells) {
        if (!heading.title().equals(title)) {
            title = heading.title();
            out.println("\n### " + title + "\n");
            out.println("| " + String.join(" | ", heading.columns()) + " |");
            out.println("|" + "---|".repeat(cells.length));
        }
        out.println("| " + String.join(" | ", cells) + " |");
    }
}
