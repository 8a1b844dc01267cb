package dev.kantor.cli;

import dev.kantor.container.FelixRegistry;
import dev.kantor.orchestrator.Kantor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What commands run on: the installation, the terminal, and a container that starts when it is first needed. */
final class Host {
    private final Path home;
    private final List<Path> pluginFolders;
    private final StandardStreams terminal;
    private @Nullable CompletableFuture<FelixRegistry> registry;
    private @Nullable Kantor kantor;

    Host(Path home, List<String> pluginFolders, StandardStreams terminal) {
        this.home = home;
        this.pluginFolders = pluginFolders.stream().map(Path::of).toList();
        this.terminal = terminal;
    }

    /** A host for the commands that need plugins but no container. */
    Host(Kantor kantor, StandardStreams terminal) {
        this(Path.of("."), List.of(), terminal);
        this.kantor = kantor;
    }

    /** The folder that holds {@code lib}, {@code bundles} and {@code plugins}. */
    Path home() {
        return home;
    }

    StandardStreams terminal() {
        return terminal;
    }

    /** A host that shares this one's container and prints to other streams. */
    synchronized Host on(StandardStreams other) {
        Host host = new Host(home, pluginFolders.stream().map(Path::toString).toList(), other);
        host.registry = starting();
        host.kantor = kantor();
        return host;
    }

    /** Starts the container on another thread, so that the caller can go on meanwhile. */
    private synchronized CompletableFuture<FelixRegistry> starting() {
        if (registry == null) {
            registry = CompletableFuture.supplyAsync(
                    this::startContainer, task -> new Thread(task, "kantor-start").start());
        }
        return registry;
    }

    /** The running container. It stops when the process ends. */
    FelixRegistry registry() {
        try {
            return starting().join();
        } catch (CompletionException failed) {
            throw failed.getCause() instanceof RuntimeException cause ? cause : failed;
        }
    }

    synchronized Kantor kantor() {
        if (kantor == null) {
            CompletableFuture<FelixRegistry> unused = starting();
            kantor = Kantor.on(() -> registry().lease());
        }
        return kantor;
    }

    private FelixRegistry startContainer() {
        List<Path> folders = Stream.concat(
                        Stream.of(home.resolve("plugins")).filter(Files::isDirectory), pluginFolders.stream())
                .toList();
        return FelixRegistry.start(home.resolve("bundles"), folders, terminal::error);
    }
}
