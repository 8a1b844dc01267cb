package dev.kantor.benchmarks;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Repeats work as often as time allows. {@code peers.py} follows the same rule, but has no compiler
 * to warm up, and so takes any first run that exceeds the budget.
 *
 * @param budget the seconds after which no further run begins
 */
record Stopwatch(double budget) {
    private static final int MOST_RUNS = 5;
    private static final int LONGEST_WARM_UP = 10;

    /** The median of up to five runs; of an even number, the faster middle one. */
    Measurement median(Supplier<Measurement> work) {
        List<Measurement> runs = new ArrayList<>();
        double spent = 0;
        do {
            Measurement run = work.get();
            if (run.stopped()) {
                return run;
            }
            runs.add(run);
            spent += run.seconds();
        } while (runs.size() < MOST_RUNS && spent < budget);
        runs.sort(Comparator.comparingDouble(Measurement::seconds));
        return runs.get((runs.size() - 1) / 2);
    }

    /**
     * The same, after at least one run and a third of the budget to warm up. A first run of over ten budgets is the
     * result. Otherwise its time is kept beside the result, as a program that calls once pays for Java's compiling.
     */
    Measurement warmMedian(Supplier<Measurement> work) {
        Measurement first = work.get();
        if (first.seconds() > LONGEST_WARM_UP * budget) {
            return first;
        }
        for (double spent = first.seconds(); spent < budget / 3; ) {
            spent += work.get().seconds();
        }
        return median(work).with(Measurement.FIRST, first.seconds());
    }
}
