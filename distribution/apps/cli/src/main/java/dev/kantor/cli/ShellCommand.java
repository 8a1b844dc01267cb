package dev.kantor.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.container.Shell;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.util.List;
import java.util.Set;

/** {@code kantor shell}. */
final class ShellCommand implements Command {
    private static final Set<String> NOT_IN_A_SHELL = Set.of("shell", "serve");

    @Override
    public String name() {
        return "shell";
    }

    @Override
    public String description() {
        return "Fit, check and swap plugins in one running container.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.pluginFolders();
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        StandardStreams terminal = host.terminal();
        boolean interactive = Boolean.getBoolean("kantor.keyboard");
        List<String> commands = Commands.names().stream()
                .filter(name -> !NOT_IN_A_SHELL.contains(name))
                .toList();
        host.registry().watch();
        if (interactive) {
            terminal.err().println("Type help for the commands, and exit to leave.");
        }
        return new Shell(host.registry(), commands, words -> runInShell(words, host))
                .run(
                        new BufferedReader(new InputStreamReader(System.in, UTF_8)),
                        terminal.out(),
                        terminal.err(),
                        interactive);
    }

    private static int runInShell(List<String> words, Host host) {
        StandardStreams redirected = new StandardStreams(
                new PrintStream(System.out, true, UTF_8),
                new PrintStream(System.err, true, UTF_8),
                Boolean.getBoolean("kantor.terminal"));
        if (!Syntax.valuesOf(Syntax.PLUGINS, words).isEmpty()) {
            redirected.error("Give --plugins to kantor shell itself, or use swap JAR.");
            return Exit.BAD_INPUT;
        }
        return Commands.run(words, host.on(redirected));
    }
}
