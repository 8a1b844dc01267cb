package dev.kantor.container;

import dev.kantor.api.Plugin;
import dev.kantor.orchestrator.Installed;
import dev.kantor.orchestrator.Lease;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The bundles that serve between two changes of the plugin folders. Immutable. */
final class Generation {
    static final Generation EMPTY = new Generation(List.of());

    private final List<Deployment> serving;

    /** A bundle hides earlier ones of its symbolic name, and a plugin hides earlier ones of its interface and id. */
    Generation(List<Deployment> byRisingRank) {
        Map<String, Deployment> byName = new LinkedHashMap<>();
        for (Deployment deployment : byRisingRank) {
            byName.remove(deployment.name());
            byName.put(deployment.name(), deployment);
        }
        serving = List.copyOf(byName.values());
    }

    List<Deployment> serving() {
        return serving;
    }

    /** Holds every bundle until the lease is closed, and hands {@code retire} those that nobody holds then. */
    Lease lease(Consumer<Deployment> retire) {
        serving.forEach(Deployment::hold);
        return new Hold(this, retire);
    }

    private <T extends Plugin> List<Installed<T>> all(Class<T> type) {
        Map<String, Installed<T>> byId = new TreeMap<>();
        for (Deployment deployment : serving) {
            String version = deployment.version().toString();
            for (Service service : deployment.services()) {
                if (service.type() == type) {
                    byId.put(service.id(), new Installed<>(type.cast(service.plugin()), deployment.name(), version));
                }
            }
        }
        return List.copyOf(byId.values());
    }

    /** Forgets its generation when closed, so that a lease kept with an old result keeps no class loader alive. */
    private static final class Hold implements Lease {
        private final Consumer<Deployment> retire;
        private @Nullable Generation generation;

        Hold(Generation generation, Consumer<Deployment> retire) {
            this.generation = generation;
            this.retire = retire;
        }

        @Override
        public synchronized <T extends Plugin> List<Installed<T>> all(Class<T> service) {
            if (generation == null) {
                throw new IllegalStateException("the lease is closed");
            }
            return generation.all(service);
        }

        @Override
        public synchronized void close() {
            if (generation != null) {
                for (Deployment deployment : generation.serving) {
                    if (deployment.release()) {
                        retire.accept(deployment);
                    }
                }
                generation = null;
            }
        }
    }
}
