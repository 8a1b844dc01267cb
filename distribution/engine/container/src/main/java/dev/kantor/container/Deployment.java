package dev.kantor.container;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;
import org.osgi.framework.Bundle;
import org.osgi.framework.BundleException;
import org.osgi.framework.Version;
import org.osgi.framework.wiring.BundleWire;
import org.osgi.framework.wiring.BundleWiring;

/**
 * One version of one jar, installed in Felix. It counts its holders: the registry while the jar is current, and each
 * lease that has it. The bundle is never updated, and is uninstalled only when nobody holds it.
 */
final class Deployment {
    private final Path jar;
    private final Bundle bundle;
    private final @Nullable Path copy;
    private final AtomicInteger holders = new AtomicInteger(1);
    private List<Service> services = List.of();

    private Deployment(Path jar, Bundle bundle, @Nullable Path copy) {
        this.jar = jar;
        this.bundle = bundle;
        this.copy = copy;
    }

    /** Installs one of the distribution's own jars, which nobody replaces under a running process. */
    static Deployment inPlace(Path jar, Container container) throws BadJarException {
        return new Deployment(jar, container.install(jar), null).checked();
    }

    static Deployment ofCopy(Path jar, Container container) throws BadJarException {
        return ofCopy(jar, jar, container);
    }

    /** Installs this very version once more, whatever its file holds by now, so that it can be wired afresh. */
    Deployment reinstalled(Container container) throws BadJarException {
        return ofCopy(jar, copy == null ? jar : copy, container);
    }

    private static Deployment ofCopy(Path jar, Path content, Container container) throws BadJarException {
        Path copy = container.copy(content);
        try {
            return new Deployment(jar, container.install(copy), copy).checked();
        } catch (BadJarException bad) {
            copy.toFile().delete();
            throw bad;
        }
    }

    private Deployment checked() throws BadJarException {
        try {
            WiringErrors.checkHeaders(bundle);
            return this;
        } catch (BadJarException bad) {
            uninstall();
            throw bad;
        }
    }

    /** Starts the bundle and its plugins. This comes before any lease can see them. */
    void start(Container container) throws BadJarException {
        services = container.start(bundle);
    }

    Path jar() {
        return jar;
    }

    Bundle bundle() {
        return bundle;
    }

    /** The wires to what this bundle uses. */
    List<BundleWire> wires() {
        BundleWiring wiring = bundle.adapt(BundleWiring.class);
        List<BundleWire> wires = wiring == null ? null : wiring.getRequiredWires(null);
        return wires == null ? List.of() : wires;
    }

    String name() {
        return bundle.getSymbolicName();
    }

    Version version() {
        return bundle.getVersion();
    }

    List<Service> services() {
        return services;
    }

    void hold() {
        holders.incrementAndGet();
    }

    /** Decrements the count of holders, and says whether it reached zero. */
    boolean release() {
        return holders.decrementAndGet() == 0;
    }

    void uninstall() {
        try {
            bundle.uninstall();
        } catch (BundleException | IllegalStateException alreadyGone) {
            // The container has stopped, or someone uninstalled the bundle from the shell.
        }
        if (copy != null) {
            copy.toFile().delete();
        }
    }

    @Override
    public String toString() {
        return name() + " " + version();
    }
}
