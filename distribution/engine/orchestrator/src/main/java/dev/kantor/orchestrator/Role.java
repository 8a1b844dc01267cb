package dev.kantor.orchestrator;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Plugin;
import dev.kantor.api.Solver;
import dev.kantor.api.TransportBackend;
import java.util.Arrays;

/** The four parts that a plugin can play. */
public enum Role {
    DOMAIN("domain", Domain.class),
    RELATION("relation", DominanceRelation.class),
    SOLVER("solver", Solver.class),
    TRANSPORT("transport", TransportBackend.class);

    private final String option;
    private final Class<? extends Plugin> service;

    Role(String option, Class<? extends Plugin> service) {
        this.option = option;
        this.service = service;
    }

    /** The option that picks a plugin for this part, and the word for it. */
    public String option() {
        return option;
    }

    public Class<? extends Plugin> service() {
        return service;
    }

    static Role of(Class<? extends Plugin> service) {
        return Arrays.stream(values())
                .filter(role -> role.service.equals(service))
                .findFirst()
                .orElseThrow();
    }
}
