package dev.kantor.orchestrator;

import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import java.util.ArrayList;
import java.util.List;

/** What was installed at one moment. It holds descriptions only, so it keeps no plugin alive. */
public final class Catalog {
    /** One plugin. */
    public record Entry(
            Role role, String id, String description, List<Parameter> parameters, String bundle, String version) {}

    private final List<Entry> entries;

    private Catalog(List<Entry> entries) {
        this.entries = List.copyOf(entries);
    }

    static Catalog of(Plugins plugins) {
        List<Entry> entries = new ArrayList<>();
        for (Role role : Role.values()) {
            for (Installed<? extends Plugin> installed : plugins.ranked(role.service())) {
                Plugin plugin = installed.plugin();
                entries.add(new Entry(
                        role,
                        plugin.id(),
                        plugin.description(),
                        List.copyOf(plugin.parameters()),
                        installed.bundle(),
                        installed.version()));
            }
        }
        return new Catalog(entries);
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The plugins for one part, the preferred one first. */
    public List<Entry> entries(Role role) {
        return entries.stream().filter(entry -> entry.role() == role).toList();
    }

    /** The plugins that declare an option. */
    public List<Entry> declaring(String option) {
        return entries.stream()
                .filter(entry -> entry.parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(option)))
                .toList();
    }
}
