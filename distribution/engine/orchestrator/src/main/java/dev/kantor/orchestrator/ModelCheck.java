package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.fill.IncompleteRows;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.orchestrator.groups.RowPartition;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;

/** Checks a model against a table after treating the table as the model's own fit did: split, filled and projected. */
final class ModelCheck {
    private static final int MOST_NAMES = 10;

    private final BiFunction<Model, Measure, Verdict> checker;
    private final Run run;

    /** {@code checker} takes a model without groups, and rows in the model's own columns. */
    ModelCheck(BiFunction<Model, Measure, Verdict> checker, Run run) {
        this.checker = checker;
        this.run = run;
    }

    Verdict check(Model model, Dataset table) {
        if (model.groups().isPresent()) {
            return checkGroups(model.groups().get(), table);
        }
        Optional<IncompleteRows> holes = table.incomplete().filter(rows -> rows.cells() > 0);
        Measure rows = holes.map(incomplete -> incomplete.filled(Denoiser.fillRule(model)::filled, run))
                .orElse(table.rows());
        Verdict verdict = checker.apply(
                model, model.sphere().map(sphere -> sphere.project(rows)).orElse(rows));
        return holes.map(incomplete -> verdict.withReason(verdict.reason() + FillSteps.scope(incomplete)))
                .orElse(verdict);
    }

    /** The verdict of the worst group. A witness that refutes is for that group's rows alone. */
    private Verdict checkGroups(Groups groups, Dataset table) {
        if (table.groupColumn().isEmpty()) {
            throw new InputException("The model has a fit for each group in \"" + groups.column()
                    + "\", so the rows need their groups too.");
        }
        RowPartition partition = new RowPartition(table.groupNames());
        Map<String, Model> models = groups.models();
        Map<String, Verdict> verdicts = new LinkedHashMap<>();
        for (int g = 0; g < partition.names().size(); g++) {
            Model model = models.get(partition.names().get(g));
            if (model != null) {
                verdicts.put(partition.names().get(g), check(model, table.selecting(partition.rows(g))));
            }
        }
        Map.Entry<String, Verdict> worst = verdicts.entrySet().stream()
                .min(Map.Entry.comparingByValue(
                        Comparator.comparing((Verdict one) -> one.outcome() != Verdict.Outcome.FAILS)
                                .thenComparing(Verdict::holds)
                                .thenComparingDouble(Verdict::margin)))
                .orElseThrow(() -> new InputException(
                        "No row is in a group that the model has fitted: " + listed(models.keySet().stream()) + "."));
        String reason = String.format(
                        Locale.ROOT,
                        "It holds in %,d of %s. The worst is \"%s\": %s",
                        verdicts.values().stream().filter(Verdict::holds).count(),
                        Numbers.count(verdicts.size(), "group"),
                        worst.getKey(),
                        worst.getValue().reason())
                + unchecked("Not checked, for want of a fit", partition.names(), verdicts)
                + unchecked("Not checked, for want of rows", List.copyOf(models.keySet()), verdicts);
        return joint(worst.getValue(), reason, verdicts, partition);
    }

    private static Verdict joint(Verdict worst, String reason, Map<String, Verdict> verdicts, RowPartition partition) {
        Verdict joint = Verdict.of(worst.outcome(), worst.margin(), reason);
        if (verdicts.values().stream().allMatch(one -> one.largestMultiple().isPresent())) {
            joint = joint.withLargestMultiple(least(verdicts, Verdict::largestMultiple));
        }
        if (verdicts.values().stream().allMatch(one -> one.largestRadius().isPresent())) {
            joint = joint.withLargestRadius(
                    least(verdicts, Verdict::largestRadius), least(verdicts, Verdict::radiusBound));
        }
        Map<String, Coupling> couplings = new HashMap<>();
        verdicts.forEach((name, one) -> one.coupling().ifPresent(coupling -> couplings.put(name, coupling)));
        joint = couplings.size() == verdicts.size() ? joint.withCoupling(partition.joined(couplings)) : joint;
        joint = worst.measure().map(joint::withMeasure).orElse(joint);
        return worst.function().map(joint::withFunction).orElse(joint);
    }

    private static double least(Map<String, Verdict> verdicts, Function<Verdict, OptionalDouble> value) {
        return verdicts.values().stream()
                .flatMapToDouble(one -> value.apply(one).stream())
                .min()
                .orElseThrow();
    }

    private static String unchecked(String words, List<String> names, Map<String, Verdict> verdicts) {
        String list = listed(names.stream().filter(name -> !verdicts.containsKey(name)));
        return list.isEmpty() ? "" : " " + words + ": " + list + ".";
    }

    private static String listed(Stream<String> names) {
        List<String> quoted = names.map(name -> "\"" + name + "\"").toList();
        return String.join(", ", quoted.subList(0, Math.min(MOST_NAMES, quoted.size())))
                + (quoted.size() > MOST_NAMES ? " and " + (quoted.size() - MOST_NAMES) + " more" : "");
    }
}
