package dev.kantor.container;

import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.felix.framework.Felix;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;
import org.osgi.framework.BundleException;
import org.osgi.framework.Constants;

/**
 * One Felix with Declarative Services, in a cache of its own: Felix's lock does not keep a second process out of a
 * shared one.
 *
 * <p>The component runtime runs inside the system bundle. Its classes then come from the class path, where the
 * class-data archive holds them.
 */
final class Container implements AutoCloseable {
    private static final long STOP_MILLIS = 5_000;

    private final Scratch scratch = new Scratch();
    private final Felix felix = new Felix(settings(scratch.resolve("cache")));
    private final BundleActivator components = new org.apache.felix.scr.impl.Activator();
    private final AtomicInteger copies = new AtomicInteger();

    Container() {
        try {
            felix.start();
            components.start(context());
        } catch (Exception failure) {
            scratch.close();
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
                ApiBundle.exports() + ",org.osgi.service.component;version=1.5.1",
                Constants.FRAMEWORK_SYSTEMCAPABILITIES_EXTRA,
                "osgi.extender;osgi.extender=osgi.component;version:Version=1.5",
                "felix.cache.locking",
                "false",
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

    /** Installs the jar where it lies. It must not change while it is installed. */
    Bundle install(Path jar) throws BadJarException {
        try {
            return context()
                    .installBundle(
                            "reference:file:" + jar.toAbsolutePath().toString().replace("%", "%25"));
        } catch (BundleException refused) {
            Throwable cause = Objects.requireNonNullElse(refused.getCause(), refused);
            throw new BadJarException("It is not a valid bundle (" + cause.getMessage() + "). Build it again.");
        }
    }

    /** A new place for a private copy of a jar. */
    Path placeForCopy() {
        return scratch.resolve(copies.incrementAndGet() + ".jar");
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
