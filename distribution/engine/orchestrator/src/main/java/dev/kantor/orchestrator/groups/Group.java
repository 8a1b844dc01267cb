package dev.kantor.orchestrator.groups;

import dev.kantor.orchestrator.Model;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The rows that share a name in the column of {@code --by}: their model, or why they have none. Immutable. */
public final class Group {
    private final String name;
    private final int rows;
    private final @Nullable Model model;
    private final @Nullable String refusal;

    private Group(String name, int rows, @Nullable Model model, @Nullable String refusal) {
        this.name = name;
        this.rows = rows;
        this.model = model;
        this.refusal = refusal;
    }

    public static Group fitted(String name, int rows, Model model) {
        return new Group(name, rows, model, null);
    }

    public static Group unfitted(String name, int rows, String refusal) {
        return new Group(name, rows, null, refusal);
    }

    /** The user's own text. Never use it as a path, or as markup. */
    public String name() {
        return name;
    }

    /** How many rows it had, outliers included. */
    public int rows() {
        return rows;
    }

    public Optional<Model> model() {
        return Optional.ofNullable(model);
    }

    /** Sentences on why it was left unfitted. */
    public Optional<String> refusal() {
        return Optional.ofNullable(refusal);
    }
}
