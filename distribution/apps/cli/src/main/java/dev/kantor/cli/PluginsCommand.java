package dev.kantor.cli;

import dev.kantor.files.CatalogJson;
import dev.kantor.orchestrator.Catalog;

/** Lists what is installed, and the jars that could not be used. */
final class PluginsCommand implements Command {
    @Override
    public String name() {
        return "plugins";
    }

    @Override
    public String description() {
        return "List the installed domains, relations, solvers and backends.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.flag("json", "Print the list as JSON.").pluginFolders();
    }

    @Override
    public int run(Invocation call, Host host) {
        Catalog catalog = host.kantor().catalog();
        if (call.flag("json")) {
            host.terminal().print(CatalogJson.of(catalog));
        } else {
            host.terminal()
                    .out()
                    .print(PluginListing.of(catalog.entries(), true).stripLeading());
        }
        return Exit.DONE;
    }
}
