package dev.kantor.orchestrator;

import dev.kantor.api.DominanceRelation;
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
    private final List<String> distanceRelations;

    private Catalog(List<Entry> entries, List<String> distanceRelations) {
        this.distanceRelations = distanceRelations;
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
        return new Catalog(
                entries,
                Plugins.ids(plugins.ranked(DominanceRelation.class).stream()
                        .filter(relation -> relation.plugin().objective() == DominanceRelation.Objective.DISTANCE)
                        .toList()));
    }

    public List<Entry> entries() {
        return entries;
    }

    /** The plugins for one part, the preferred one first. */
    public List<Entry> entries(Role role) {
        return entries.stream().filter(entry -> entry.role() == role).toList();
    }

    /** Whether fits under this relation seek the greatest variance, and not the least distance. */
    public boolean maximisesVariance(String relation) {
        return !distanceRelations.contains(relation);
    }

    /** The plugins that declare an option. */
    public List<Entry> declaring(String option) {
        return entries.stream()
                .filter(entry -> entry.parameters().stream()
                        .anyMatch(parameter -> parameter.name().equals(option)))
                .toList();
    }
}
