package dev.kantor.library;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solver;
import dev.kantor.api.Support;
import dev.kantor.api.Task;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.Installed;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Lease;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.function.Consumer;
import java.util.function.Function;

/** A third party's domain: two clusters, with an appraisal that a test dictates. */
final class AppraisingDomain implements Domain, Appraisal {
    private record SearchKey() {}

    private static final Domain CLUSTERS = ServiceLoader.load(Domain.class).stream()
            .map(ServiceLoader.Provider::get)
            .filter(domain -> domain.id().equals("clusters"))
            .findFirst()
            .orElseThrow();

    private final String id;
    private final int priority;
    private final double gain;

    int searches;
    boolean cluttered;
    Optional<double[]> unevenNoise = Optional.empty();
    Optional<Support> support = Optional.empty();
    List<String> advice = List.of();
    Consumer<Task> onAppraisal = task -> {};
    Function<Shape, Shape> onShape = Function.identity();

    AppraisingDomain(String id, int priority, double gain) {
        this.id = id;
        this.priority = priority;
        this.gain = gain;
    }

    /** The standard relations, solvers and backends, with these domains alone. */
    static Kantor installed(AppraisingDomain... domains) {
        List<Plugin> plugins = new ArrayList<>(List.of(domains));
        List.of(DominanceRelation.class, Solver.class, TransportBackend.class)
                .forEach(service -> ServiceLoader.load(service).forEach(plugins::add));
        return Kantor.on(() -> new Lease() {
            @Override
            public <T extends Plugin> List<Installed<T>> all(Class<T> service) {
                return plugins.stream()
                        .filter(service::isInstance)
                        .map(plugin -> new Installed<>(service.cast(plugin), "test", "1"))
                        .toList();
            }

            @Override
            public void close() {}
        });
    }

    @Override
    public String id() {
        return id;
    }

    @Override
    public String description() {
        return "Two clusters.";
    }

    @Override
    public int priority() {
        return priority;
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.integer("atoms", "Two when left out.", 1, 9),
                Parameter.number(id + "-length", "It has no effect.", Unit.LENGTH, 0));
    }

    @Override
    public Shape shape(Task task, Run run) {
        if (task.arguments().integer("atoms").isPresent()) {
            return onShape.apply(CLUSTERS.shape(task, run));
        }
        search(task);
        return onShape.apply(CLUSTERS.shape(task.withArguments(task.arguments().with("atoms", 2)), run));
    }

    @Override
    public Optional<Appraisal> appraise(Task task, Run run) {
        onAppraisal.accept(task);
        search(task);
        return Optional.of(this);
    }

    private void search(Task task) {
        task.shared(SearchKey.class, () -> {
            searches++;
            return new SearchKey();
        });
    }

    @Override
    public double gain() {
        return gain;
    }

    @Override
    public String reason() {
        return "the rows look like a " + id;
    }

    @Override
    public Optional<Support> support() {
        return support;
    }

    @Override
    public boolean isCluttered() {
        return cluttered;
    }

    @Override
    public Optional<double[]> columnNoise() {
        return unevenNoise;
    }

    @Override
    public boolean hasUnevenNoise() {
        return unevenNoise.isPresent();
    }

    @Override
    public List<String> advice() {
        return advice;
    }
}
