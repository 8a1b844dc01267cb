package dev.kantor.cli;

import java.nio.file.Path;
import java.util.List;

/** The {@code kantor} command. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        // Guice's generated classes slow the start and can keep a replaced plugin's class loader alive.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        System.setProperty("java.awt.headless", "true");
        List<String> words = List.of(args);
        StandardStreams terminal = StandardStreams.system();
        Host host = new Host(
                Path.of(System.getProperty("kantor.home", ".")), Syntax.valuesOf(Syntax.PLUGINS, words), terminal);
        System.exit(Commands.run(words, host));
    }
}
