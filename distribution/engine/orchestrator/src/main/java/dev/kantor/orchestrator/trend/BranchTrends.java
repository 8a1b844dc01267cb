package dev.kantor.orchestrator.trend;

import java.util.List;
import java.util.Optional;

/** What the rows say along a curve, a loop, or one branch of a tree. Immutable. */
public final class BranchTrends {
    private final Optional<String> group;
    private final EvenSteps steps;
    private final double[] spread;
    private final List<Trend> trends;

    BranchTrends(Optional<String> group, EvenSteps steps, double[] spread, List<Trend> trends) {
        this.group = group;
        this.steps = steps;
        this.spread = spread;
        this.trends = List.copyOf(trends);
    }

    /** In a fit by groups, the group's name. */
    public Optional<String> group() {
        return group;
    }

    public EvenSteps steps() {
        return steps;
    }

    /** At each step, the root mean square of the residuals nearby; NaN where there are none. */
    public double[] spread() {
        return spread.clone();
    }

    /** The trend of each of the {@link Trends#carried()} columns, in their order. */
    public List<Trend> trends() {
        return trends;
    }
}
