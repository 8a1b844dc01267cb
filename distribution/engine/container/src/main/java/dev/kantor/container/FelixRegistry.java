package dev.kantor.container;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Lease;
import dev.kantor.orchestrator.Registry;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import org.osgi.framework.BundleContext;

/**
 * The plugins of an embedded Apache Felix, which can be replaced while jobs run.
 *
 * <p>A changed jar is copied, checked and started beside its old version. Only then do new leases get it, and the old
 * bundle is uninstalled when its last lease is closed. A plugin folder overrides the distribution's bundles and the
 * folders named before it; within a folder the highest version of a bundle serves.
 */
public final class FelixRegistry implements Registry, AutoCloseable {
    private static final long POLL_MILLIS = 250;

    private final Container container;
    private final Consumer<String> reports;
    private final AtomicBoolean watching = new AtomicBoolean();
    private final AtomicBoolean closed = new AtomicBoolean();
    private final ScheduledExecutorService background =
            new ScheduledThreadPoolExecutor(1, FelixRegistry::daemon, new ThreadPoolExecutor.DiscardPolicy());

    // Deploying runs a plugin's code, which may be slow, so leases never wait for that lock.
    private final Object deploying = new Object();
    private final Deployer deployer;
    private final List<Path> places = new ArrayList<>();
    private JarListing lastPolled = JarListing.EMPTY;

    private final Object leasing = new Object();
    private Generation current = Generation.EMPTY;
    private volatile Map<Path, JarProblem> problems = Map.of();

    private FelixRegistry(Container container, Path bundlesFolder, Consumer<String> reports) {
        this.container = container;
        this.reports = reports;
        this.deployer = new Deployer(container, bundlesFolder.toAbsolutePath());
    }

    /**
     * Starts Felix with the jars that are in the folders now.
     *
     * @param pluginFolders each a folder of jars, or one jar
     * @param reports receives one line for each jar that is not used and, later, for each change; from any thread
     * @throws InputException if a folder does not exist
     */
    public static FelixRegistry start(Path bundlesFolder, List<Path> pluginFolders, Consumer<String> reports) {
        existing(bundlesFolder);
        List<Path> places = pluginFolders.stream().map(FelixRegistry::existing).toList();
        Container container = new Container();
        try {
            FelixRegistry registry = new FelixRegistry(container, bundlesFolder, reports);
            registry.places.addAll(places);
            registry.publish(JarListing.of(places));
            return registry;
        } catch (RuntimeException | Error failure) {
            container.close();
            throw failure;
        }
    }

    @Override
    public Lease lease() {
        synchronized (leasing) {
            if (closed.get()) {
                throw new IllegalStateException("the registry is closed");
            }
            return current.lease(this::retire);
        }
    }

    /** The jars that are not in use, in the order of their paths. */
    public List<JarProblem> problems() {
        return List.copyOf(problems.values());
    }

    /** Begins hot deployment: from now on the registry follows the plugin folders by itself. */
    public void watch() {
        if (watching.compareAndSet(false, true)) {
            var unused = background.scheduleWithFixedDelay(this::poll, POLL_MILLIS, POLL_MILLIS, TimeUnit.MILLISECONDS);
        }
    }

    /** Follows the plugin folders' changes at once. */
    public void refresh() {
        synchronized (deploying) {
            follow(JarListing.of(places));
        }
    }

    /**
     * Deploys one jar from anywhere, above all others, and follows that file from now on.
     *
     * @return why it is not in use; this has been reported too
     * @throws InputException if there is no such file
     */
    Optional<JarProblem> swapIn(Path jar) {
        Path place = existing(jar);
        synchronized (deploying) {
            places.remove(place);
            places.add(place);
            refresh();
            return Optional.ofNullable(problems.get(place));
        }
    }

    /** Undoes {@link #swapIn}, and says whether there was anything to undo. */
    boolean swapOut(Path jar) {
        synchronized (deploying) {
            boolean known = places.remove(jar.toAbsolutePath().normalize());
            refresh();
            return known;
        }
    }

    BundleContext context() {
        return container.context();
    }

    /** Stops Felix and deletes its cache. Jobs that still run may fail. */
    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            background.shutdownNow();
            container.close();
        }
    }

    /** Waits for two equal listings, so that a jar that is still being copied is not reported as incomplete. */
    private void poll() {
        synchronized (deploying) {
            try {
                JarListing now = JarListing.of(places);
                if (now.equals(lastPolled)) {
                    follow(now);
                }
                lastPolled = now;
            } catch (RuntimeException | LinkageError failure) {
                if (!closed.get()) {
                    reports.accept("Hot deployment failed, and goes on with the next change: " + failure);
                }
            }
        }
    }

    private void follow(JarListing now) {
        if (now.equals(deployer.listing())) {
            return;
        }
        List<Deployment> before = current.serving();
        publish(now);
        List<Deployment> after = current.serving();
        for (Deployment old : before) {
            if (after.stream().noneMatch(serving -> serving.name().equals(old.name()))) {
                reports.accept(old.jar().getFileName() + ": " + old + " is removed.");
            }
        }
        for (Deployment serving : after) {
            if (!before.contains(serving)) {
                reports.accept(serving.jar().getFileName() + ": " + serving + " is now serving.");
            }
        }
    }

    private void publish(JarListing now) {
        List<Deployment> dropped = deployer.follow(now);
        Generation next = deployer.generation();
        synchronized (leasing) {
            current = next;
        }
        for (Deployment old : dropped) {
            if (old.release()) {
                old.uninstall();
            }
        }
        Map<Path, JarProblem> known = problems;
        problems = deployer.problems();
        problems.forEach((jar, problem) -> {
            if (!problem.equals(known.get(jar))) {
                reports.accept(problem.toString());
            }
        });
    }

    /** Uninstalls on another thread: a cancelled job's thread may be interrupted, and Felix then refuses its locks. */
    private void retire(Deployment unused) {
        background.execute(unused::uninstall);
    }

    private static Path existing(Path place) {
        if (!Files.isReadable(place)) {
            throw new InputException(place + ": there is no such folder or jar, or it cannot be read.");
        }
        return place.toAbsolutePath().normalize();
    }

    private static Thread daemon(Runnable work) {
        Thread thread = new Thread(work, "kantor-deployer");
        thread.setDaemon(true);
        return thread;
    }
}
