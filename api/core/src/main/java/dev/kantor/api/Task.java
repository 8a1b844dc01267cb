package dev.kantor.api;

/** What the user asks of a domain, in standard units. Immutable. */
public final class Task {
    private final Measure data;
    private final DominanceRelation relation;
    private final Arguments arguments;
    private final Guide guide;

    private Task(Measure data, DominanceRelation relation, Arguments arguments, Guide guide) {
        this.data = data;
        this.relation = relation;
        this.arguments = arguments;
        this.guide = guide;
    }

    public static Task of(Measure data, DominanceRelation relation, Arguments arguments) {
        return new Task(data, relation, arguments, Guide.NONE);
    }

    public Task withGuide(Guide known) {
        return new Task(data, relation, arguments, known);
    }

    /** The rows: distinct, with positive masses, mean zero and total variance one. There are at least two. */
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
