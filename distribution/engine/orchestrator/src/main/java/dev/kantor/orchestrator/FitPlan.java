package dev.kantor.orchestrator;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solver;
import dev.kantor.api.TransportBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The plugins that will make one fit, with the problem and the run that they get. */
record FitPlan(
        Installed<Domain> domain,
        Installed<DominanceRelation> relation,
        Installed<Solver> solver,
        Optional<Installed<TransportBackend>> backend,
        Problem problem,
        Run run) {
    List<Installed<?>> plugins() {
        List<Installed<?>> all = new ArrayList<>(List.of(domain, relation, solver));
        backend.ifPresent(all::add);
        return all;
    }
}
