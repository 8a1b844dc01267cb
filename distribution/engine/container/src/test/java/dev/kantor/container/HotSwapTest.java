package dev.kantor.container;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import dev.kantor.api.Solver;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Installed;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Lease;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Role;
import java.io.IOException;
import java.lang.ref.WeakReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.osgi.framework.Constants;

class HotSwapTest extends RunningContainer {
    @Test
    void aRunningJobEndsOnItsVersionAndTheNextGetsTheNewOne() throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));

        Model running = fit(FitRequest.defaults().withProgress((stage, fraction) -> {
            if (stage.equals("solving")) {
                assertThatCode(() -> deploy("solver.jar", TestJar.solver("third", "2.0.0")))
                        .doesNotThrowAnyException();
            }
        }));

        assertThat(versionThatSolved(running)).isEqualTo("1.0.0");
        assertThat(running.provenance().bundles()).containsEntry("third", "1.0.0");
        assertThat(servingVersion()).isEqualTo("2.0.0");
        assertThat(reports).endsWith("solver.jar: third 2.0.0 is now serving.");
    }

    @Test
    void twoHundredSwapsLoseNoJobMixNoVersionsAndLeakNoClassLoader() throws Exception {
        AtomicBoolean swapping = new AtomicBoolean(true);
        Semaphore solving = new Semaphore(0);
        Queue<Model> results = new ConcurrentLinkedQueue<>();
        List<WeakReference<ClassLoader>> loaders = new ArrayList<>();
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));
        ExecutorService pool = Executors.newFixedThreadPool(3);
        List<Future<?>> workers = Stream.<Future<?>>generate(() -> pool.submit(() -> {
                    while (swapping.get()) {
                        results.add(fitAcrossASwap(swapping, solving));
                    }
                }))
                .limit(3)
                .toList();
        try {
            for (int swap = 1; swap <= 200; swap++) {
                assertThat(solving.tryAcquire(3, 60, TimeUnit.SECONDS))
                        .as("three jobs are running")
                        .isTrue();
                loaders.add(
                        new WeakReference<>(servingSolver().plugin().getClass().getClassLoader()));
                deploy("solver.jar", TestJar.solver("third", "1.0." + swap));
            }
        } finally {
            swapping.set(false);
            for (Future<?> worker : workers) {
                worker.get();
            }
        }

        assertThat(results).allSatisfy(model -> assertThat(model.provenance().bundles())
                .containsEntry("third", versionThatSolved(model)));
        assertThat(results.stream().map(RunningContainer::versionThatSolved).distinct())
                .hasSizeGreaterThanOrEqualTo(200);
        assertThat(registry.problems()).isEmpty();
        // The results and the workers' threads are still alive, as they would be in a server.
        await("the old class loaders are collected", () -> {
            System.gc();
            return loaders.stream().allMatch(loader -> loader.refersTo(null));
        });
        assertThat(registry.context().getBundles()).hasSize(4);
        assertThat(results).hasSizeGreaterThanOrEqualTo(600);
        pool.shutdown();
    }

    @Test
    void deletingAJarBringsBackWhatItReplaced() throws IOException {
        deploy("solver-1.jar", TestJar.solver("third", "1.0.0"));
        deploy("solver-2.jar", TestJar.solver("third", "2.0.0"));
        assertThat(servingVersion()).isEqualTo("2.0.0");
        assertThat(registry.problems()).singleElement().asString().contains("solver-1.jar", "standby", "solver-2.jar");

        delete("solver-2.jar");
        assertThat(servingVersion()).isEqualTo("1.0.0");

        delete("solver-1.jar");
        assertThat(servingVersion()).isEqualTo("0.1.0");
        assertThat(registry.problems()).isEmpty();
    }

    @Test
    void aJarWithABuiltInBundlesNameReplacesAllOfItEvenAtALowerVersion() throws IOException {
        deploy("patched.jar", TestJar.solver("own", "0.0.1").id("other"));

        assertThat(kantor.catalog().entries(Role.SOLVER))
                .extracting(Catalog.Entry::id)
                .containsExactly("other");
    }

    @Test
    void aRebuiltOrRenamedJarOfTheSameVersionIsNoDuplicate() throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0").id("first"));
        deploy("solver.jar", TestJar.solver("third", "1.0.0").id("second"));
        Files.move(plugins.resolve("solver.jar"), plugins.resolve("renamed.jar"));
        registry.refresh();

        assertThat(kantor.catalog().entries(Role.SOLVER))
                .extracting(Catalog.Entry::id)
                .containsExactly("mean", "second");
        assertThat(registry.problems()).isEmpty();
    }

    @Test
    void aPluginStartsWhenItsLibraryArrives() throws IOException {
        deploy(
                "solver.jar",
                TestJar.solver("third", "1.0.0").header(Constants.IMPORT_PACKAGE, TestJar.API + ",some.library"));
        assertThat(servingVersion()).isEqualTo("0.1.0");

        deploy("with-library.jar", TestJar.empty("library", "1.0.0").header(Constants.EXPORT_PACKAGE, "some.library"));

        assertThat(servingVersion()).isEqualTo("1.0.0");
        assertThat(registry.problems()).isEmpty();
    }

    @Test
    void aWatchedFolderIsFollowedWithoutBeingAsked() throws Exception {
        registry.watch();

        Files.write(
                plugins.resolve("solver.jar"), TestJar.solver("third", "1.0.0").bytes());
        await("the jar serves", () -> servingVersion().equals("1.0.0"));

        Files.delete(plugins.resolve("solver.jar"));
        await("the jar is gone", () -> reports.contains("solver.jar: third 1.0.0 is removed."));
        assertThat(servingVersion()).isEqualTo("0.1.0");
    }

    @Test
    void closingALeaseTwiceDoesNotReleaseAnothersHold() throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));
        try (Job job = kantor.begin()) {
            Lease other = registry.lease();
            other.close();
            other.close();
            delete("solver.jar");

            assertThat(versionThatSolved(
                            job.fit(Dataset.of(ROWS), FitRequest.defaults()).model()))
                    .isEqualTo("1.0.0");
        }
    }

    @Test
    void closingDeletesTheCacheAndTheCopies() throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));
        Path scratch = Path.of(registry.context().getProperty(Constants.FRAMEWORK_STORAGE))
                .getParent();
        assertThat(scratch).isDirectoryContaining("glob:**.jar");

        registry.close();

        assertThat(scratch).doesNotExist();
    }

    /** A fit whose solver does not go on until it has been replaced. */
    private Model fitAcrossASwap(AtomicBoolean swapping, Semaphore solving) {
        return fit(FitRequest.defaults().withProgress((stage, fraction) -> {
            if (stage.equals("solving")) {
                String began = servingSolver().version();
                solving.release();
                while (swapping.get() && servingSolver().version().equals(began)) {
                    LockSupport.parkNanos(200_000);
                }
            }
        }));
    }

    private Installed<Solver> servingSolver() {
        try (Lease lease = registry.lease()) {
            return lease.all(Solver.class).get(0);
        }
    }
}
