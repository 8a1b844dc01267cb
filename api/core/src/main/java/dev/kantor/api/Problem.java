package dev.kantor.api;

import java.util.List;

/** What a solver is asked: the best member of a shape that the data dominates, in standard units. Immutable. */
public final class Problem {
    private final Task task;
    private final String domainId;
    private final Shape shape;
    private final List<Measure> starts;

    private Problem(Task task, String domainId, Shape shape, List<Measure> starts) {
        this.task = task;
        this.domainId = domainId;
        this.shape = shape;
        this.starts = List.copyOf(starts);
    }

    /** Asks {@code domain} for the task's shape. */
    public static Problem of(Domain domain, Task task, Run run) {
        return new Problem(task, domain.id(), domain.shape(task, run), List.of());
    }

    public Problem withStarts(List<Measure> earlierAnswers) {
        return new Problem(task, domainId, shape, earlierAnswers);
    }

    /** The rows: distinct, with positive masses, mean zero and total variance one. There are at least two. */
    public Measure data() {
        return task.data();
    }

    public DominanceRelation relation() {
        return task.relation();
    }

    public Guide guide() {
        return task.guide();
    }

    public String domainId() {
        return domainId;
    }

    public Shape shape() {
        return shape;
    }

    /** Answers to related problems, to try beside the solver's own starts. Each is a member of the shape. */
    public List<Measure> starts() {
        return starts;
    }
}
