package dev.kantor.orchestrator;

import dev.kantor.api.Plugin;
import java.util.List;

/** A lease on plugins that are never replaced. */
final class FixedLease implements Lease {
    private final List<Installed<Plugin>> installed;

    FixedLease(List<Installed<Plugin>> installed) {
        this.installed = List.copyOf(installed);
    }

    @Override
    public <T extends Plugin> List<Installed<T>> all(Class<T> service) {
        return installed.stream()
                .filter(one -> service.isInstance(one.plugin()))
                .map(one -> new Installed<>(service.cast(one.plugin()), one.bundle(), one.version()))
                .toList();
    }

    @Override
    public void close() {}
}
