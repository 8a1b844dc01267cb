package dev.kantor.container;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** A real container for each test. Its own bundles are a domain, a relation, and the solver {@code mean} 0.1.0. */
abstract class RunningContainer {
    static final double[][] ROWS = {{0, 0}, {1, 2}, {3, 1}};

    final List<String> reports = new CopyOnWriteArrayList<>();
    Path root;
    Path plugins;
    FelixRegistry registry;
    Kantor kantor;
    private long lastWrite = 1_000_000;

    @BeforeEach
    void start(@TempDir Path temporary) throws IOException {
        root = Files.createDirectory(temporary.resolve("100% odd name"));
        Path bundles = Files.createDirectory(root.resolve("bundles"));
        plugins = Files.createDirectory(root.resolve("plugins"));
        Files.write(bundles.resolve("basics.jar"), TestJar.basics().bytes());
        Files.write(bundles.resolve("own.jar"), TestJar.solver("own", "0.1.0").bytes());
        registry = FelixRegistry.start(bundles, List.of(plugins), reports::add);
        kantor = Kantor.on(registry);
    }

    @AfterEach
    void stop() {
        registry.close();
    }

    void deploy(String name, TestJar jar) throws IOException {
        deploy(name, jar.bytes());
    }

    /** Overwrites in place, as cp does. The time is set since two writes may fall in one tick of the clock. */
    void deploy(String name, byte[] content) throws IOException {
        lastWrite += 10_000;
        Files.setLastModifiedTime(Files.write(plugins.resolve(name), content), FileTime.fromMillis(lastWrite));
        registry.refresh();
    }

    void delete(String name) throws IOException {
        Files.delete(plugins.resolve(name));
        registry.refresh();
    }

    Model fit(FitRequest request) {
        return kantor.fit(ROWS, request).model();
    }

    /** The version whose code answers a fit that begins now. */
    String servingVersion() {
        return versionThatSolved(fit(FitRequest.defaults().with("solver", "mean")));
    }

    static String versionThatSolved(Model model) {
        return model.notes().stream()
                .filter(note -> note.startsWith("solved by "))
                .findFirst()
                .orElseThrow()
                .substring("solved by ".length());
    }

    /** Waits for another thread. The deadline only keeps a failing test from hanging. */
    static void await(String what, BooleanSupplier condition) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(60);
        while (!condition.getAsBoolean()) {
            assertThat(deadline - System.nanoTime())
                    .as("time left until %s", what)
                    .isPositive();
            Thread.sleep(20);
        }
    }
}
