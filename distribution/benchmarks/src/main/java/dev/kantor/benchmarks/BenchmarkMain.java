package dev.kantor.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Runs the chosen cases in turn. Tables go to standard output, and progress to standard error. */
public final class BenchmarkMain {
    private static final double BUDGET = 3;

    private final BenchmarkOptions selection;
    private final MarkdownTables sheet;
    private final Path home;
    private final Path scripts;
    private final Path work;

    /**
     * A run that has not begun.
     *
     * @param home the assembled distribution
     * @param scripts the folder of the peers' scripts
     * @param work holds the shared tables, and a folder for each case as long as it runs
     */
    BenchmarkMain(BenchmarkOptions selection, MarkdownTables sheet, Path home, Path scripts, Path work) {
        this.selection = selection;
        this.sheet = sheet;
        this.home = home;
        this.scripts = scripts;
        this.work = work;
    }

    /** The arguments are the three folders, which the script {@code run} supplies, and then the user's. */
    public static void main(String[] words) throws IOException {
        try {
            BenchmarkOptions selection = BenchmarkOptions.parse(List.of(words).subList(3, words.length));
            MarkdownTables sheet = new MarkdownTables(new PrintStream(System.out, true, UTF_8));
            BenchmarkMain main =
                    new BenchmarkMain(selection, sheet, Path.of(words[0]), Path.of(words[1]), Path.of(words[2]));
            main.introduce();
            System.exit(main.runCases() ? 0 : 1);
        } catch (InputException usage) {
            System.err.println(usage.getMessage());
            System.exit(2);
        }
    }

    private void introduce() {
        Peers peers = bench(work).peers();
        sheet.paragraph("Machine: " + Machine.describe() + ".");
        sheet.paragraph("Peers: " + found("Python's", peers::pythonVersions) + "; "
                + found("ElPiGraph's", peers::elpigraphVersions) + "; " + found("R's", peers::rVersions) + ".");
        if (selection.small()) {
            sheet.paragraph("**These are reduced sizes, to which the targets do not apply.**");
        }
    }

    private static String found(String whose, Supplier<String> versions) {
        try {
            return versions.get();
        } catch (RuntimeException missing) {
            return whose + " are not all installed";
        }
    }

    /** Whether every case ran to its end. One that fails is reported, and the others go on. */
    boolean runCases() throws IOException {
        long start = System.nanoTime();
        List<String> failed = new ArrayList<>();
        for (BenchmarkCase chosen : selection.cases()) {
            System.err.println("[" + Math.round(TimedProcess.secondsSince(start)) + " s] " + chosen.name());
            Path folder = Files.createDirectory(work.resolve(chosen.name()));
            try {
                chosen.work().run(bench(folder));
            } catch (Exception | OutOfMemoryError | LinkageError failure) {
                String cause = failure.toString().replaceAll("\\s+", " ");
                sheet.paragraph("**The case `" + chosen.name() + "` failed:** " + cause);
                failed.add(chosen.name());
            } finally {
                delete(folder);
            }
        }
        sheet.paragraph("The run took " + Math.round(TimedProcess.secondsSince(start)) + " s."
                + (failed.isEmpty() ? "" : " These cases failed: " + String.join(", ", failed) + "."));
        return failed.isEmpty();
    }

    private CaseContext bench(Path folder) {
        Stopwatch stopwatch = new Stopwatch(selection.small() ? 0 : BUDGET);
        return new CaseContext(
                sheet,
                new KantorRunner(home, folder, stopwatch, ""),
                new Peers(scripts, selection.peers(), folder, stopwatch, selection.peerLimit()),
                new SharedTables(work),
                folder,
                selection.small());
    }

    private static void delete(Path folder) throws IOException {
        try (Stream<Path> tree = Files.walk(folder)) {
            for (Path path : tree.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
