package dev.kantor.container;

import dev.kantor.api.InputException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.apache.felix.gogo.command.Basic;
import org.apache.felix.gogo.command.Inspect;
import org.apache.felix.gogo.runtime.CommandNotFoundException;
import org.apache.felix.gogo.runtime.CommandProcessorImpl;
import org.apache.felix.gogo.runtime.EOFError;
import org.apache.felix.gogo.runtime.Parser;
import org.apache.felix.gogo.runtime.threadio.ThreadIOImpl;
import org.apache.felix.gogo.shell.Converters;
import org.apache.felix.gogo.shell.Posix;
import org.apache.felix.gogo.shell.Procedural;
import org.apache.felix.service.command.CommandSession;
import org.apache.felix.service.command.Converter;
import org.apache.felix.service.command.Function;

/**
 * Apache Felix Gogo on a running registry.
 *
 * <p>Gogo's own {@code install}, {@code update} and {@code uninstall} are left out: they would take classes from under
 * a running job. {@code swap} does their work through the registry.
 */
public final class Shell {
    private static final int BAD_USAGE = 2;
    private static final String HELP = """
                          as on the command line; each takes --help
            list          the plugins that are serving, and the jars that are not
            swap JAR      serve this jar in place of whatever has its name or its ids
            unswap JAR    undo that
            exit          leave; so does the end of the input
            From Gogo: lb, headers, inspect, echo, cat, grep, each, if, variables, pipes and > FILE.
            """;

    private final FelixRegistry registry;
    private final List<String> commands;
    private final ToIntFunction<List<String>> commandLine;
    private volatile int lastFailure;
    private volatile boolean leaving;

    /**
     * Prepares a shell for one {@link #run}.
     *
     * @param commands the subcommands to offer; {@code list} stands for {@code plugins}
     * @param commandLine runs a subcommand and its arguments on {@code registry}, and returns its exit code. It must use
     *     the {@link System#in}, {@code out} and {@code err} of that moment, which Gogo redirects
     */
    public Shell(FelixRegistry registry, List<String> commands, ToIntFunction<List<String>> commandLine) {
        this.registry = registry;
        this.commands = List.copyOf(commands);
        this.commandLine = commandLine;
    }

    /**
     * Runs the lines of {@code input}, going on after a failure.
     *
     * @param interactive whether to prompt
     * @return the exit code of the last command that failed, or zero; always zero when interactive
     */
    public int run(BufferedReader input, PrintStream out, PrintStream err, boolean interactive) throws IOException {
        ThreadIOImpl redirection = new ThreadIOImpl();
        redirection.start();
        CommandProcessorImpl gogo = new CommandProcessorImpl(redirection);
        try (CommandSession session = gogo.createSession(InputStream.nullInputStream(), out, err)) {
            addKantorCommands(gogo);
            addGogoCommands(gogo);
            readAndRun(input, session, err, interactive);
        } finally {
            gogo.stop();
            redirection.stop();
        }
        return interactive ? 0 : lastFailure;
    }

    private void readAndRun(BufferedReader input, CommandSession session, PrintStream err, boolean interactive)
            throws IOException {
        String unfinished = "";
        while (!leaving) {
            if (interactive) {
                err.print(unfinished.isEmpty() ? "kantor> " : "> ");
                err.flush();
            }
            String line = input.readLine();
            if (line == null) {
                err.print(interactive ? "\n" : "");
                break;
            }
            registry.refresh();
            String statement = unfinished + line + "\n";
            unfinished = execute(TypedPaths.forGogo(statement, TypedPaths.home()), session, err) ? "" : statement;
        }
        if (!unfinished.isEmpty()) {
            fail(err, "The input ends inside a quotation or a bracket.");
        }
    }

    /** Returns false if the statement goes on in the next line. */
    private boolean execute(String statement, CommandSession session, PrintStream err) {
        try {
            // The session would hide an EOFError inside another exception.
            new Parser(statement).program();
            Object result = session.execute(statement);
            if (result instanceof CharSequence text) {
                session.getConsole().println(session.format(text, Converter.INSPECT));
            }
        } catch (EOFError unfinished) {
            return false;
        } catch (CommandNotFoundException unknown) {
            fail(err, "There is no command " + unknown.getCommand() + ". Type help for a list.");
        } catch (Exception failure) {
            fail(err, Objects.requireNonNullElse(failure.getMessage(), failure.toString()));
        }
        return true;
    }

    private void addKantorCommands(CommandProcessorImpl gogo) {
        for (String command : commands) {
            add(gogo, command, words -> runCommand(command, words));
        }
        add(gogo, "list", words -> runCommand("plugins", words));
        add(gogo, "swap", words -> registry.swapIn(onlyJar("swap", words))
                .ifPresent(reported -> lastFailure = BAD_USAGE));
        add(gogo, "unswap", words -> {
            if (!registry.swapOut(onlyJar("unswap", words))) {
                throw new InputException(words.get(0) + " was not swapped in.");
            }
        });
        add(gogo, "help", words -> System.out.print(String.join(", ", commands) + "\n" + HELP));
        add(gogo, "exit", words -> leaving = true);
    }

    private void addGogoCommands(CommandProcessorImpl gogo) {
        gogo.addConverter(new Converters(registry.context()));
        List.of("lb", "headers").forEach(name -> gogo.addCommand("felix", new Basic(registry.context()), name));
        gogo.addCommand("felix", new Inspect(registry.context()), "inspect");
        List.of("echo", "cat", "grep").forEach(name -> gogo.addCommand("gogo", new Posix(), name));
        List.of("each", "if").forEach(name -> gogo.addCommand("gogo", new Procedural(), name));
    }

    private static void add(CommandProcessorImpl gogo, String name, Consumer<List<String>> action) {
        Function command = (session, arguments) -> {
            action.accept(arguments.stream().map(String::valueOf).toList());
            return null;
        };
        gogo.addCommand("kantor", command, name);
    }

    private void runCommand(String command, List<String> arguments) {
        int code = commandLine.applyAsInt(
                Stream.concat(Stream.of(command), arguments.stream()).toList());
        if (code != 0) {
            lastFailure = code;
        }
    }

    private static Path onlyJar(String command, List<String> words) {
        if (words.size() != 1 || Files.isDirectory(Path.of(words.get(0)))) {
            throw new InputException(command + " takes one jar, as in: " + command + " target/my-solver.jar");
        }
        return Path.of(words.get(0));
    }

    private void fail(PrintStream err, String message) {
        err.println("kantor: " + message);
        lastFailure = BAD_USAGE;
    }
}
