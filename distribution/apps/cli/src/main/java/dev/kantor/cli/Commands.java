package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Suggestions;
import dev.kantor.orchestrator.UncertifiedException;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs a command line, and turns each kind of failure into one line and an exit code. */
final class Commands {
    private static final List<Command> ALL = List.of(
            new FitCommand(),
            new ApplyCommand(),
            new CheckCommand(),
            new DistanceCommand(),
            new CompareCommand(),
            new ReproduceCommand(),
            new SampleCommand(),
            new PluginsCommand(),
            new NewPluginCommand(),
            new ShellCommand(),
            new ServeCommand());

    private Commands() {}

    static int run(List<String> words, Host host) {
        StandardStreams terminal = host.terminal();
        try {
            int code = dispatch(words, host);
            if (terminal.out().checkError()) {
                return fail(terminal, Exit.BAD_INPUT, "Standard output could not be written.");
            }
            return code;
        } catch (InputException | InvalidPathException bad) {
            return fail(terminal, Exit.BAD_INPUT, bad.getMessage());
        } catch (IOException | UncheckedIOException unusable) {
            Throwable cause = unusable instanceof UncheckedIOException wrapped ? wrapped.getCause() : unusable;
            return fail(terminal, Exit.BAD_INPUT, "A file could not be read or written: " + cause);
        } catch (UncertifiedException | CancellationException noAnswer) {
            return fail(terminal, Exit.UNCERTIFIED, noAnswer.getMessage());
        } catch (OutOfMemoryError full) {
            return fail(
                    terminal,
                    Exit.BAD_INPUT,
                    "This needs more than the " + (Runtime.getRuntime().maxMemory() >> 20)
                            + " MB that Java may use. Allow more with KANTOR_HEAP, such as KANTOR_HEAP=8g, or use fewer rows or atoms.");
        } catch (RuntimeException | LinkageError | StackOverflowError fault) {
            if (System.getenv("KANTOR_DEBUG") != null) {
                fault.printStackTrace(terminal.err());
            }
            return fail(terminal, Exit.UNCERTIFIED, "Internal error: " + fault + ". Set KANTOR_DEBUG=1 to see where.");
        }
    }

    static List<String> names() {
        return ALL.stream().map(Command::name).toList();
    }

    private static int dispatch(List<String> words, Host host) throws IOException {
        PrintStream out = host.terminal().out();
        if (words.isEmpty()) {
            host.terminal().err().print(overview());
            return Exit.BAD_INPUT;
        }
        String first = words.get(0);
        if (first.equals("help") && words.size() > 1) {
            return dispatch(List.of(words.get(1), "--help"), host);
        }
        if (List.of("help", "--help", "-h").contains(first)) {
            out.print(overview());
            return Exit.DONE;
        }
        if (List.of("--version", "-V").contains(first)) {
            out.println("kantor "
                    + Objects.requireNonNullElse(
                            Commands.class.getPackage().getImplementationVersion(), "(unpackaged)"));
            return Exit.DONE;
        }
        Command command = ALL.stream()
                .filter(one -> one.name().equals(first))
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown(
                        "command", first, ALL.stream().map(Command::name).toList()));
        Syntax syntax = new Syntax(command.name(), command.description());
        command.declare(syntax, host);
        Optional<Invocation> call = syntax.parse(words.subList(1, words.size()));
        if (call.isEmpty()) {
            out.print(syntax.help());
            return Exit.DONE;
        }
        return command.run(call.get(), host);
    }

    private static String overview() {
        return "Kantor finds the curve, tree, clusters or subspace behind noisy rows, and proves that the data dominates it.\n\n"
                + "Usage: kantor COMMAND [OPTIONS]\n\n"
                + ALL.stream()
                        .map(command ->
                                String.format(Locale.ROOT, "  %-11s %s\n", command.name(), command.description()))
                        .collect(Collectors.joining())
                + "\nkantor COMMAND --help lists a command's options.\n"
                + "Exit codes: 0 done, or the relation holds; 1 it fails; 2 bad input or usage; 3 no certified answer.\n";
    }

    private static int fail(StandardStreams terminal, int code, @Nullable String message) {
        terminal.error(String.valueOf(message));
        return code;
    }
}
