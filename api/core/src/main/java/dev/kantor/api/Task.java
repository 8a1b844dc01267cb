package dev.kantor.api;

/** What the user asks of a domain, in standard units. Immutable. */
public final class Task {
    private final Measure data;
    private final DominanceRelation relation;
    private final Arguments arguments;
    private final Guide guide;
    private final double scale;

    private Task(Measure data, DominanceRelation relation, Arguments arguments, Guide guide, double scale) {
        this.scale = scale;
        this.data = data;
        this.relation = relation;
        this.arguments = arguments;
        this.guide = guide;
    }

    public static Task of(Measure data, DominanceRelation relation, Arguments arguments) {
        return new Task(data, relation, arguments, Guide.NONE, 1);
    }

    public Task withGuide(Guide known) {
        return new Task(data, relation, arguments, known, scale);
    }

    public Task withScale(double length) {
        return new Task(data, relation, arguments, guide, length);
    }

    /** The length of one standard unit in the user's units. It is for messages: no choice should depend on it. */
    public double scale() {
        return scale;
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
