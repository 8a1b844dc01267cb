package dev.kantor.orchestrator;

import com.google.inject.Inject;
import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Solver;
import dev.kantor.api.Task;
import dev.kantor.api.TransportBackend;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns a request into a problem, and finds the solver and the backend that take it. */
final class Planner {
    private final Backends backends;

    @Inject
    Planner(Backends backends) {
        this.backends = backends;
    }

    FitPlan plan(Plugins plugins, FitRequest request, Prepared prepared, Run plain) {
        Measure data = prepared.rows();
        Standardisation frame = prepared.frame();
        Installed<Domain> domain = plugins.choose(Domain.class, request);
        Installed<DominanceRelation> relation = plugins.choose(DominanceRelation.class, request);
        Arguments given = PluginOptions.standard(domain.plugin().parameters(), request, frame);
        Task task = prepared.task().withArguments(given);

        Run.Builder run = withPreferredBackend(plugins, plain);
        plain.report("choosing the options", 0);
        Run choosing = choosing(plugins, prepared, plain);
        Problem problem = PluginCall.of(domain, () -> Problem.of(domain.plugin(), task, choosing));

        Installed<Solver> solver = solverFor(plugins, request, problem)
                .orElseThrow(() -> unsolved(plugins, domain, problem, task.scale(), run.build()));
        int atoms = PluginCall.of(domain, () -> problem.shape().atoms());
        Optional<Installed<TransportBackend>> backend = backends.choose(plugins, request, atoms, data);

        List<Plugin> users = new ArrayList<>(List.of(relation.plugin(), solver.plugin()));
        backend.ifPresent(chosen -> {
            users.add(chosen.plugin());
            run.backend(chosen.plugin());
        });
        run.arguments(PluginOptions.standard(
                users.stream().flatMap(user -> user.parameters().stream()).toList(), request, frame));
        users.add(domain.plugin());
        PluginOptions.requireClaimed(plugins, request, users);
        return new FitPlan(domain, relation, solver, backend, problem, run.build());
    }

    /** Only a domain hears of the data's rounding, to leave room for it. Certificates keep the plain tolerance. */
    static Run choosing(Plugins plugins, Prepared prepared, Run plain) {
        return withPreferredBackend(plugins, plain)
                .resolution(prepared.frame().resolution())
                .build();
    }

    /** A domain chooses its defaults with the preferred backend, so that they do not depend on --transport. */
    private static Run.Builder withPreferredBackend(Plugins plugins, Run plain) {
        Run.Builder run = plain.toBuilder();
        plugins.preferred(TransportBackend.class).ifPresent(preferred -> run.backend(preferred.plugin()));
        return run;
    }

    private static Optional<Installed<Solver>> solverFor(Plugins plugins, FitRequest request, Problem problem) {
        Optional<Installed<Solver>> named = plugins.named(Solver.class, request);
        if (named.isEmpty()) {
            return takers(plugins, problem).findFirst();
        }
        Optional<String> refusal = refusal(named.get(), problem);
        if (refusal.isEmpty()) {
            return named;
        }
        List<String> able = Plugins.ids(takers(plugins, problem).toList());
        if (able.isEmpty()) {
            return Optional.empty();
        }
        throw new InputException("The " + named.get().plugin().id() + " solver cannot fit " + describe(problem) + ": "
                + refusal.get() + ". Use --solver " + String.join(" or ", able) + ".");
    }

    private static Stream<Installed<Solver>> takers(Plugins plugins, Problem problem) {
        return plugins.ranked(Solver.class).stream()
                .filter(solver -> refusal(solver, problem).isEmpty());
    }

    /** A solver that breaks when merely asked has refused, and must not fail jobs that others can do. */
    private static Optional<String> refusal(Installed<Solver> solver, Problem problem) {
        try {
            return PluginCall.of(solver, () -> solver.plugin().refusal(problem));
        } catch (UncertifiedException broken) {
            return Optional.of(String.valueOf(broken.getMessage()));
        }
    }

    /** Lists why the default solvers refuse, and the relations under which this domain can be fitted. */
    private static InputException unsolved(
            Plugins plugins, Installed<Domain> domain, Problem problem, double scale, Run run) {
        String reasons = plugins.ranked(Solver.class).stream()
                .filter(solver -> solver.plugin().priority() > 0)
                .map(solver ->
                        solver.plugin().id() + ": " + refusal(solver, problem).orElse(""))
                .collect(Collectors.joining("; "));
        List<String> working = new ArrayList<>();
        for (Installed<DominanceRelation> other : plugins.ranked(DominanceRelation.class)) {
            Task task = Task.of(problem.data(), other.plugin(), problem.shape().arguments())
                    .withGuide(problem.guide())
                    .withScale(scale);
            List<String> able = solversOf(plugins, domain, task, run);
            if (!able.isEmpty()) {
                working.add("--relation " + other.plugin().id() + " with --solver " + String.join(" or ", able));
            }
        }
        return new InputException(
                "No installed solver fits " + describe(problem) + (reasons.isEmpty() ? "" : " (" + reasons + ")") + ". "
                        + (working.isEmpty()
                                ? "Nor does one under any other relation."
                                : "Use " + String.join("; or ", working) + "."));
    }

    private static List<String> solversOf(Plugins plugins, Installed<Domain> domain, Task task, Run run) {
        try {
            return Plugins.ids(takers(plugins, PluginCall.of(domain, () -> Problem.of(domain.plugin(), task, run)))
                    .toList());
        } catch (InputException refusedUnderThisRelation) {
            return List.of();
        }
    }

    private static String describe(Problem problem) {
        return problem.domainId() + " under " + problem.relation().id();
    }
}
