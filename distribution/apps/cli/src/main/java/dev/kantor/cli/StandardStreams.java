package dev.kantor.cli;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonObject;
import dev.kantor.api.Progress;
import dev.kantor.orchestrator.Summary;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Results go to standard output; progress, warnings and errors to standard error. */
final class StandardStreams {
    private static final long QUIET_START = TimeUnit.SECONDS.toNanos(1);
    private static final long REDRAW = TimeUnit.MILLISECONDS.toNanos(100);
    private static final int BAR = 20;

    private final PrintStream out;
    private final PrintStream err;
    private final boolean interactive;
    private long nextDraw;
    private int drawn;

    StandardStreams(PrintStream out, PrintStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    /** The process's streams, in UTF-8. Java cannot tell whether standard error is a terminal, so the launcher says. */
    static StandardStreams system() {
        StandardStreams terminal = new StandardStreams(
                stream(FileDescriptor.out), stream(FileDescriptor.err), Boolean.getBoolean("kantor.terminal"));
        if (terminal.interactive) {
            Runtime.getRuntime().addShutdownHook(new Thread(terminal::endProgress, "kantor-progress"));
        }
        return terminal;
    }

    /** Standard output, with any line of progress cleared away first. */
    PrintStream out() {
        clearProgress();
        return out;
    }

    PrintStream err() {
        clearProgress();
        return err;
    }

    void note(String message) {
        err().println(printable(message));
    }

    void warn(String message) {
        err().println("warning: " + printable(message));
    }

    void error(String message) {
        err().println("kantor: " + printable(message));
    }

    /** Prints labelled facts in two columns. */
    void print(List<Summary.Line> lines) {
        int width = lines.stream().mapToInt(line -> line.label().length()).max().orElse(0);
        for (Summary.Line line : lines) {
            out().println("  " + printable(line.label())
                    + " ".repeat(width + 2 - line.label().length()) + printable(line.text()));
        }
    }

    /** Prints a table with its columns aligned. */
    void print(List<String> header, List<List<String>> rows) {
        List<List<String>> lines =
                Stream.concat(Stream.of(header), rows.stream()).toList();
        int[] widths = IntStream.range(0, header.size())
                .map(k -> lines.stream()
                        .mapToInt(line -> line.get(k).length())
                        .max()
                        .orElse(0))
                .toArray();
        for (List<String> line : lines) {
            out().println(IntStream.range(0, widths.length)
                    .mapToObj(k -> printable(line.get(k))
                            + " ".repeat(widths[k] - line.get(k).length()))
                    .collect(Collectors.joining("  "))
                    .stripTrailing());
        }
    }

    void print(JsonObject json) {
        out().print(text(json));
    }

    static String text(JsonObject json) {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(json) + "\n";
    }

    /** A line of progress that appears on a terminal once the work has taken a second. */
    synchronized Progress progress() {
        nextDraw = System.nanoTime() + QUIET_START;
        return interactive ? this::draw : Progress.SILENT;
    }

    /** Text from a user's file on one line, with nothing in it that a terminal would obey. */
    static String printable(String text) {
        StringBuilder safe = new StringBuilder();
        text.codePoints().forEach(code -> safe.appendCodePoint(Character.isISOControl(code) ? ' ' : code));
        return safe.toString();
    }

    private synchronized void draw(String stage, double fraction) {
        long now = System.nanoTime();
        if (now - nextDraw < 0) {
            return;
        }
        nextDraw = now + REDRAW;
        int filled = (int) Math.round(BAR * Math.max(0, Math.min(1, fraction)));
        String line = "[" + "#".repeat(filled) + "-".repeat(BAR - filled) + "] " + printable(stage);
        line = line.substring(0, Math.min(line.length(), 79));
        err.print("\r" + line + " ".repeat(Math.max(0, drawn - line.length())));
        err.flush();
        drawn = line.length();
    }

    /** On Ctrl-C the job runs on until the process ends, and the user's prompt needs a line of its own. */
    private synchronized void endProgress() {
        nextDraw = System.nanoTime() + TimeUnit.DAYS.toNanos(1);
        if (drawn > 0) {
            err.println();
            drawn = 0;
        }
    }

    private synchronized void clearProgress() {
        if (drawn > 0) {
            err.print("\r" + " ".repeat(drawn) + "\r");
            err.flush();
            drawn = 0;
        }
    }

    private static PrintStream stream(FileDescriptor descriptor) {
        return new PrintStream(
                new BufferedOutputStream(new PipeOutput(new FileOutputStream(descriptor))),
                true,
                StandardCharsets.UTF_8);
    }
}
