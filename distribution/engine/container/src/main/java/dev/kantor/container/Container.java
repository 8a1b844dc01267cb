package dev.kantor.container;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;
import org.osgi.framework.hooks.resolver.ResolverHookFactory;

/**
 * One Felix with Declarative Services, in a cache of its own: Felix's lock does not keep a second process out of a
 * shared one.
 *
 * <p>The component runtime runs inside the system bundle. Its classes then come from the class path, where the
 * class-data archive holds them.
 */
final class Container implements AutoCloseable {
    private static final long STOP_MILLIS = 5_000;

    private final TemporaryFolder scratch = new TemporaryFolder();
    private final Felix felix;
    private final BundleActivator components = new org.apache.felix.scr.impl.Activator();
    private final AtomicInteger copies = new AtomicInteger();
    private volatile LibraryFilter libraries = new LibraryFilter(Set.of(), Set.of());

    Container() {
        try {
            felix = scratch.write(this::launch);
        } catch (RuntimeException failure) {
            scratch.close();
            throw failure;
        }
    }

    private Felix launch(Path folder) {
        Felix launched = new Felix(settings(folder.resolve("cache")));
        try {
            launched.start();
            launched.getBundleContext().registerService(ResolverHookFactory.class, triggers -> libraries, null);
            components.start(launched.getBundleContext());
            return launched;
        } catch (Exception failure) {
            throw new IllegalStateException("Felix did not start", failure);
        }
    }

    private static Map<String, String> settings(Path cache) {
        return Map.of(
                Constants.FRAMEWORK_STORAGE,
                cache.toString(),
                // A new version is installed beside the old one, which running jobs still use.
                Constants.FRAMEWORK_BSNVERSION,
                Constants.FRAMEWORK_BSNVERSION_MULTIPLE,
                Constants.FRAMEWORK_SYSTEMPACKAGES_EXTRA,
                // The kernels load the Vector API's module on first use, after Felix has listed Java's packages.
                ApiBundle.exports() + ",org.osgi.service.component;version=1.5.1,jdk.incubator.vector",
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                "osgi.extender;osgi.extender=osgi.component;version:Version=1.5",
                "felix.cache.locking",
                "false",
                "felix.resolver.parallelism",
                "1",
                "felix.service.urlhandlers",
                "false",
                // Implicit delegation would let a plugin load the host's classes that it never imported.
                "felix.bootdelegation.implicit",
                "false",
                // Both would print stack traces on standard output; problems are reported by jar instead.
                "felix.log.level",
                "0",
                "ds.log.enabled",
                "false");
    }

    BundleContext context() {
        return felix.getBundleContext();
    }

    /** Sets the libraries that bundles are wired to from now on. */
    void offer(LibraryFilter filter) {
        libraries = filter;
    }

    /** Installs the jar where it lies. It must not change while it is installed. */
    Bundle install(Path jar) throws BadJarException {
        String location = "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25");
        try {
            return scratch.write(folder -> context().installBundle(location));
        } catch (BundleException refused) {
            Throwable cause = Objects.requireNonNullElse(refused.getCause(), refused);
            throw new BadJarException("It is not a valid bundle (" + cause.getMessage() + "). Build it again.");
        }
    }

    /** A checked copy of the jar, in a folder that only this container uses. */
    Path copy(Path jar) throws BadJarException {
        return scratch.write(folder -> PrivateCopy.make(jar, folder.resolve(copies.incrementAndGet() + ".jar")));
    }

    /** Starts the bundle and activates its plugins, for which Felix may unpack the jars nested in it. */
    List<Service> start(Bundle bundle) throws BadJarException {
        return scratch.write(folder -> {
            try {
                bundle.start(Bundle.START_TRANSIENT);
            } catch (BundleException failure) {
                throw WiringErrors.whyNotStarted(bundle, context(), failure);
            }
            return Components.activate(bundle, context());
        });
    }

    @Override
    public void close() {
        try {
            components.stop(context());
            felix.stop();
            felix.waitForStop(STOP_MILLIS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        } catch (Exception failure) {
            throw new IllegalStateException("Felix did not stop", failure);
        } finally {
            scratch.close();
        }
    }
}
