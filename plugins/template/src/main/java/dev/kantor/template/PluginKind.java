package dev.kantor.template;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.InputException;
import dev.kantor.api.Plugin;
import dev.kantor.api.Solver;
import java.util.Arrays;
import java.util.Locale;

/** What a new project can start as. */
public enum PluginKind {
    DOMAIN(
            "Domain",
            Domain.class,
            "`membership` and `project`",
            "parameters, traits, geometry and description, and the example test",
            "--domain"),
    RELATION("Relation", DominanceRelation.class, "`test`", "description, and the example test", "--relation"),
    SOLVER(
            "Solver",
            Solver.class,
            "`refusal` and `solve`",
            "description, and the settings",
            "--domain clusters --solver");

    /** The end of the new class's name, and the start of its templates' names. */
    final String suffix;

    final Class<? extends Plugin> service;
    /** The methods that an author changes first. */
    final String methods;

    /** What else must change with those methods: first in the class, then in its test. */
    final String revisions;

    private final String options;

    PluginKind(String suffix, Class<? extends Plugin> service, String methods, String revisions, String options) {
        this.suffix = suffix;
        this.service = service;
        this.methods = methods;
        this.revisions = revisions;
        this.options = options;
    }

    /** Reads the value of {@code --kind}, or throws an {@link InputException}. */
    public static PluginKind parse(String word) {
        return Arrays.stream(values())
                .filter(kind -> kind.word().equals(word))
                .findAny()
                .orElseThrow(
                        () -> new InputException("--kind takes domain, relation or solver, not \"" + word + "\"."));
    }

    /** The options of {@code kantor fit} that use the new plugin. */
    public String fitOptions(String id) {
        return options + " " + id;
    }

    String word() {
        return suffix.toLowerCase(Locale.ROOT);
    }
}
