package dev.kantor.orchestrator;

import com.google.inject.AbstractModule;
import com.google.inject.Singleton;
import java.util.List;

/** Wires the orchestrator. It is handed the registry and never a plugin, which the injector would keep alive. */
final class OrchestratorModule extends AbstractModule {
    private final Registry registry;

    OrchestratorModule(Registry registry) {
        this.registry = registry;
    }

    @Override
    protected void configure() {
        binder().requireExplicitBindings();
        binder().disableCircularProxies();
        bind(Registry.class).toInstance(registry);
        List.of(Kantor.class, Fitter.class, Checker.class, Planner.class, Certifier.class, Backends.class)
                .forEach(part -> bind(part).in(Singleton.class));
    }
}
