package dev.kantor.cli;

import dev.kantor.api.InputException;
import java.io.IOException;

/** One subcommand of {@code kantor}. */
interface Command {
    String name();

    /** One line, for the list of commands and the help. */
    String description();

    /** Declares the arguments and options. */
    void declare(Syntax syntax, Host host);

    /** Does the work and returns an {@link Exit} code. Bad input is an {@link InputException}. */
    int run(Invocation call, Host host) throws IOException;
}
