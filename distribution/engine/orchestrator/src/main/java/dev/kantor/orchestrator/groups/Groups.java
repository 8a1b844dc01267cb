package dev.kantor.orchestrator.groups;

import dev.kantor.orchestrator.Model;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The groups of a fit with {@code --by}, of which at least one has a model. Immutable. */
public final class Groups {
    private final String column;
    private final List<Group> all;

    private Groups(String column, List<Group> all) {
        this.column = column;
        this.all = List.copyOf(all);
    }

    /** Throws {@link IllegalArgumentException} unless the names differ and the models have the same columns. */
    public static Groups of(String column, List<Group> all) {
        Groups groups = new Groups(column, all);
        if (all.stream().map(Group::name).distinct().count() < all.size()) {
            throw new IllegalArgumentException("two groups have one name");
        }
        List<Model> models = List.copyOf(groups.models().values());
        if (models.stream().map(Model::tableColumns).distinct().count() != 1
                || models.stream().anyMatch(model -> model.groups().isPresent())) {
            throw new IllegalArgumentException("the groups do not have plain models of the same columns");
        }
        return groups;
    }

    /** The column that names each row's group. */
    public String column() {
        return column;
    }

    /** Every group, in the order of their first rows. */
    public List<Group> all() {
        return all;
    }

    /** The model of each group that has one, by name, in the same order. */
    public Map<String, Model> models() {
        Map<String, Model> models = new LinkedHashMap<>();
        all.forEach(group -> group.model().ifPresent(model -> models.put(group.name(), model)));
        return models;
    }
}
