package dev.kantor.research.compare;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.research.LargestRadius;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * What is measured on a fit so that it can be set beside others.
 *
 * @param squaredDistance the squared Wasserstein distance to the data, in the fitted units
 * @param error the root-mean-square distance from the denoised rows to the clean points, in the data's units
 * @param relations for each other relation that restricts anything, whether the answer satisfies it
 * @param largestRadius empty if not even Kantorovich dominance is shown
 */
public record Scores(
        double squaredDistance,
        OptionalDouble error,
        Map<String, Standing> relations,
        Optional<LargestRadius> largestRadius) {
    /**
     * A verdict without its witness.
     *
     * @param margin empty if the test could not be run
     */
    public record Standing(Verdict.Outcome outcome, OptionalDouble margin, String reason) {
        public String verdict() {
            return outcome.name().toLowerCase(Locale.ROOT);
        }
    }

    public Scores {
        relations = Collections.unmodifiableMap(new LinkedHashMap<>(relations));
    }

    static Scores of(Job job, Fit fit, Optional<Measure> clean, List<String> relations, FitRequest plain) {
        Map<String, Standing> standings = new LinkedHashMap<>();
        relations.stream()
                .filter(relation -> !relation.equals(fit.model().relation()))
                .forEach(relation ->
                        standings.put(relation, standing(job, fit, plain.with(Role.RELATION.option(), relation))));
        return new Scores(
                squaredDistance(job, fit, plain),
                clean.isPresent() ? OptionalDouble.of(error(fit, clean.get())) : OptionalDouble.empty(),
                standings,
                largestRadius(job, fit, standings, plain));
    }

    /** The fit's certificate and the other verdicts often settle it, and then nothing is searched. */
    private static Optional<LargestRadius> largestRadius(
            Job job, Fit fit, Map<String, Standing> standings, FitRequest plain) {
        Model model = fit.model();
        Function<String, Verdict.Outcome> outcome = relation -> model.relation().equals(relation)
                ? Verdict.Outcome.HOLDS
                : Optional.ofNullable(standings.get(relation))
                        .map(Standing::outcome)
                        .orElse(Verdict.Outcome.UNDECIDED);
        if (outcome.apply("convex") == Verdict.Outcome.HOLDS) {
            return Optional.of(LargestRadius.CONVEX_ORDER);
        }
        if (outcome.apply("kantorovich") == Verdict.Outcome.FAILS) {
            return Optional.empty();
        }
        double certified =
                model.relationParameters().number(LargestRadius.RADIUS).orElse(0);
        return LargestRadius.measured(request -> job.check(model, fit.data().rows(), request), plain)
                .map(found -> found.atLeast(certified));
    }

    /** The root-mean-square distance from the denoised rows to their clean points. */
    public static double error(Fit fit, Measure clean) {
        Measure rows = fit.data().rows();
        double sum = 0;
        for (int j = 0; j < rows.size(); j++) {
            double[] point = fit.denoise(j).point();
            for (int k = 0; k < point.length; k++) {
                sum += rows.mass(j) * Math.pow(point[k] - clean.coordinate(j, k), 2);
            }
        }
        return Math.sqrt(sum);
    }

    /** A measure in the data's units, in the fitted units of {@code model}. */
    static Measure fitted(Measure measure, Model model) {
        return measure.mapped(
                model.mean(),
                Arrays.stream(model.divisors()).map(divisor -> 1 / divisor).toArray());
    }

    private static double squaredDistance(Job job, Fit fit, FitRequest plain) {
        Model model = fit.model();
        double underItsCoupling = model.certificate().meanSquaredDistance();
        if (model.factors().isPresent()) {
            return underItsCoupling;
        }
        Measure atoms = fitted(Measure.of(model.atoms(), model.weights()), model);
        return Math.min(
                underItsCoupling,
                job.distance(atoms, fitted(fit.data().rows(), model), plain).cost());
    }

    private static Standing standing(Job job, Fit fit, FitRequest request) {
        try {
            Verdict verdict = job.check(fit.model(), fit.data().rows(), request);
            return new Standing(verdict.outcome(), OptionalDouble.of(verdict.margin()), verdict.reason());
        } catch (InputException | UncertifiedException untested) {
            return new Standing(
                    Verdict.Outcome.UNDECIDED, OptionalDouble.empty(), String.valueOf(untested.getMessage()));
        }
    }
}
