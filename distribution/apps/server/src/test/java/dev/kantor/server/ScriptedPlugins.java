package dev.kantor.server;

import dev.kantor.api.Domain;
import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.domains.curves.BoundedLength;
import dev.kantor.orchestrator.Installed;
import dev.kantor.orchestrator.Lease;
import dev.kantor.orchestrator.Registry;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;

/** The real plugins, and for each lease a new domain, "scripted", that first does what the test says. */
final class ScriptedPlugins implements Registry {
    final AtomicInteger openLeases = new AtomicInteger();
    final List<WeakReference<Domain>> handedOut = new CopyOnWriteArrayList<>();
    volatile Consumer<Run> script = run -> {};
    volatile String version = "1.0.0";

    @Override
    public Lease lease() {
        openLeases.incrementAndGet();
        Installed<Domain> scripted = new Installed<>(new ScriptedDomain(script), "scripted", version);
        handedOut.add(new WeakReference<>(scripted.plugin()));
        return new Lease() {
            @Override
            public <T extends Plugin> List<Installed<T>> all(Class<T> service) {
                List<Installed<T>> all = new ArrayList<>();
                ServiceLoader.load(service).forEach(plugin -> all.add(new Installed<>(plugin, "real", "1.0.0")));
                if (service.isInstance(scripted.plugin())) {
                    all.add(new Installed<>(service.cast(scripted.plugin()), scripted.bundle(), scripted.version()));
                }
                return all;
            }

            @Override
            public void close() {
                openLeases.decrementAndGet();
            }
        };
    }

    private record ScriptedDomain(Consumer<Run> script) implements Domain {
        @Override
        public String id() {
            return "scripted";
        }

        @Override
        public String description() {
            return "A curve, after the test's script.";
        }

        @Override
        public int priority() {
            return -1;
        }

        @Override
        public List<Parameter> parameters() {
            return new BoundedLength().parameters();
        }

        @Override
        public Shape shape(Task task, Run run) {
            script.accept(run);
            return new BoundedLength().shape(task, run);
        }
    }
}
