package dev.kantor.research.reproduce;

import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Numbers;
import java.util.List;
import java.util.Locale;

/** A table of pairs of measures, each tested under both relations. */
final class Pairs {
    static final List<String> HEADER = List.of(
            "lower", "upper", "W2^2", "gap in variance", ExperimentContext.KANTOROVICH, ExperimentContext.CONVEX);

    private Pairs() {}

    static List<String> row(ExperimentContext bench, String lowerName, Measure lower, String upperName, Measure upper) {
        return List.of(
                lowerName,
                upperName,
                Numbers.brief(bench.squaredDistance(lower, upper)),
                Numbers.brief(upper.variance() - lower.variance()),
                word(bench.check(lower, upper, ExperimentContext.KANTOROVICH)),
                word(bench.check(lower, upper, ExperimentContext.CONVEX)));
    }

    static String word(Verdict verdict) {
        return verdict.outcome().name().toLowerCase(Locale.ROOT);
    }
}
