package dev.kantor.container;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Plugin;
import dev.kantor.api.Solver;
import dev.kantor.api.TransportBackend;
import java.util.List;

/** One plugin under one of the four interfaces. Its id is read once, when its bundle starts. */
record Service(Class<? extends Plugin> type, String id, Plugin plugin) {
    static final List<Class<? extends Plugin>> TYPES =
            List.of(Domain.class, DominanceRelation.class, Solver.class, TransportBackend.class);

    /** What two plugins compete for, such as "Solver alternating". */
    String key() {
        return type.getSimpleName() + " " + id;
    }
}
