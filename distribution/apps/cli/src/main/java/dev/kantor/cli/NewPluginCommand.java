package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.template.PluginKind;
import dev.kantor.template.PluginProject;
import java.io.PrintStream;
import java.nio.file.Path;

/** {@code kantor new-plugin}. */
final class NewPluginCommand implements Command {
    @Override
    public String name() {
        return "new-plugin";
    }

    @Override
    public String description() {
        return "Write a Maven project with a working plugin and its tests.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("DIR", "The project's folder. No file in it is overwritten.")
                .option("id", "ID", "The plugin's id: lower-case words joined by hyphens.")
                .option("kind", "KIND", "domain (default), relation or solver.");
    }

    @Override
    public int run(Invocation call, Host host) {
        Path dir = Path.of(call.argument(0));
        String id = call.option("id").orElseThrow(() -> new InputException("Name the plugin, as in --id my-domain."));
        PluginKind kind = call.option("kind").map(PluginKind::parse).orElse(PluginKind.DOMAIN);
        PluginProject.write(dir, kind, id, host.home());
        PrintStream out = host.terminal().out();
        out.println("Wrote the project to " + dir + ". To build it and fit with it:");
        out.println("  mvn -f " + quoted(dir) + " package");
        out.println("  kantor fit DATA --plugins " + quoted(dir.resolve("target")) + " " + kind.fitOptions(id));
        return Exit.DONE;
    }

    private static String quoted(Path path) {
        return path.toString().contains(" ") ? "\"" + path + "\"" : path.toString();
    }
}
