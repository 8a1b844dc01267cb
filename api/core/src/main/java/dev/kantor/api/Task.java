package dev.kantor.api;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** What the user asks of a domain, in standard units. Immutable. */
public final class Task {
    private final Measure data;
    private final DominanceRelation relation;
    private final Arguments arguments;
    private final Guide guide;
    private final double scale;
    private final Map<Class<?>, Object> shared;

    private Task(
            Measure data,
            DominanceRelation relation,
            Arguments arguments,
            Guide guide,
            double scale,
            Map<Class<?>, Object> shared) {
        this.shared = shared;
        this.scale = scale;
        this.data = data;
        this.relation = relation;
        this.arguments = arguments;
        this.guide = guide;
    }

    public static Task of(Measure data, DominanceRelation relation, Arguments arguments) {
        return new Task(data, relation, arguments, Guide.NONE, 1, new ConcurrentHashMap<>());
    }

    public Task withGuide(Guide known) {
        return new Task(data, relation, arguments, known, scale, new ConcurrentHashMap<>());
    }

    /** This task with the given {@link #scale()}. */
    public Task withScale(double length) {
        return new Task(data, relation, arguments, guide, length, shared);
    }

    /** The same rows and guide, and so the same {@link #shared} results, with other arguments. */
    public Task withArguments(Arguments given) {
        return new Task(data, relation, given, guide, scale, shared);
    }

    /**
     * The result of this type that an earlier call computed, or else the one from {@code compute}. It lets the domains
     * that are asked about one table search it once. The result must not depend on the arguments.
     */
    public <T> T shared(Class<T> type, Supplier<T> compute) {
        if (!shared.containsKey(type)) {
            shared.putIfAbsent(type, compute.get());
        }
        return type.cast(Objects.requireNonNull(shared.get(type)));
    }

    /** The length of one standard unit in the user's units. It is for messages: no choice should depend on it. */
    public double scale() {
        return scale;
    }

    /** The rows: distinct, with positive masses, mean zero and total variance one. There are at least two. Their {@link Measure#totalWeight} is the table's. */
    public Measure data() {
        return data;
    }

    public DominanceRelation relation() {
        return relation;
    }

    /** The domain's arguments that the user gave, each of its declared type and within its range. */
    public Arguments arguments() {
        return arguments;
    }

    public Guide guide() {
        return guide;
    }
}
