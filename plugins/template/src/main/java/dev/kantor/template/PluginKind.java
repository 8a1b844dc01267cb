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
    DOMAIN("Domain", Domain.class, "`membership` and `project`", "--domain"),
    RELATION("Relation", DominanceRelation.class, "`test`", "--relation"),
    SOLVER("Solver", Solver.class, "`refusal` and `solve`", "--domain clusters --solver");

    /** The end of the new class's name, and the start of its templates' names. */
    final String suffix;

    final Class<? extends Plugin> service;
    /** The methods that an author changes first. */
    final String methods;

    private final String options;

    PluginKind(String suffix, Class<? extends Plugin> service, String methods, String options) {
        this.suffix = suffix;
        this.service = service;
        this.methods = methods;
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
