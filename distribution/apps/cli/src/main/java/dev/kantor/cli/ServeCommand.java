package dev.kantor.cli;

import dev.kantor.api.Parameter;
import dev.kantor.server.WebServer;
import java.io.IOException;
import java.util.List;

/** {@code kantor serve}: the page and the HTTP routes, until the process is stopped. */
final class ServeCommand implements Command {
    private static final int USUAL_PORT = 8080;
    private static final Parameter PORT = Parameter.integer(
            "port", "The port on 127.0.0.1, or 0 for any free one (default: " + USUAL_PORT + ").", 0, 65_535);

    @Override
    public String name() {
        return "serve";
    }

    @Override
    public String description() {
        return "Fit tables from a web page or over HTTP, on this computer only.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.options(List.of(PORT)).pluginFolders();
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        int port = call.arguments(List.of(PORT)).integer(PORT.name()).orElse(USUAL_PORT);
        host.registry().watch();
        WebServer server = WebServer.start(host.kantor(), port);
        Runtime.getRuntime().addShutdownHook(new Thread(server::close, "kantor-stop"));
        host.terminal().out().println(server.address());
        host.terminal().err().println("Open this address in a browser. Ctrl-C stops the server.");
        try {
            server.join();
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        return Exit.DONE;
    }
}
