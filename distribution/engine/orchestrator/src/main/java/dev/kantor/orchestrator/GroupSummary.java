package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Measure;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.groups.Group;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.orchestrator.sphere.Sphere;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** What is said of all a model's groups together: the parts of their joint model, and their lines in the {@link Summary}. */
final class GroupSummary {
    private static final int MOST_GROUPS = 40;

    private GroupSummary() {}

    /** Sums and means weigh the groups by their rows. The certificate holds the worst value of any group. */
    static Model.Builder joint(Groups groups) {
        List<Model> models = List.copyOf(groups.models().values());
        Model first = models.get(0);
        Provenance made = first.provenance();
        double variance = mean(models, model -> model.certificate().dataVariance());
        Model.Builder joint = Model.builder()
                .domain(
                        models.stream().map(Model::domain).distinct().collect(Collectors.joining(", ")),
                        Arguments.NONE,
                        List.of())
                .relation(first.relation())
                .relationParameters(first.relationParameters())
                .columns(first.tableColumns())
                .mean(jointMean(models))
                .explained(mean(
                                models,
                                model -> model.explained() * model.certificate().dataVariance())
                        / variance)
                .status(models.stream()
                        .map(Model::status)
                        .max(Comparator.comparing(Stop::reason))
                        .orElseThrow())
                .certificate(new Certificate(
                        List.of(),
                        -greatest(models, certificate -> -certificate.margin()),
                        "Each fitted group has a certificate of its own.",
                        greatest(models, Certificate::marginalError),
                        mean(models, model -> model.certificate().meanSquaredDistance()),
                        variance,
                        greatest(models, Certificate::tolerance)))
                .provenance(new Provenance(
                        made.inputDigest(),
                        models.stream()
                                .mapToInt(model -> model.provenance().rows())
                                .sum(),
                        made.seed(),
                        made.solver(),
                        made.backend(),
                        made.options(),
                        made.bundles()))
                .notes(sentences(groups, Model::notes))
                .warnings(Stream.of(alikeNames(groups), refusals(groups), sentences(groups, Model::warnings))
                        .flatMap(List::stream)
                        .toList());
        first.weightColumn().ifPresent(joint::weightColumn);
        return joint;
    }

    /** A warning on the first two names that may be one group typed in two ways. */
    private static List<String> alikeNames(Groups groups) {
        Map<String, String> byPlainForm = new HashMap<>();
        for (Group group : groups.all()) {
            String plain = Normalizer.normalize(group.name(), Normalizer.Form.NFKC)
                    .toLowerCase(Locale.ROOT)
                    .replaceAll("[\\s\\p{C}]|\\.$", "");
            String earlier = byPlainForm.putIfAbsent(plain, group.name());
            if (earlier != null) {
                return List.of("\"" + earlier + "\" and \"" + group.name() + "\" look alike, but are separate groups."
                        + " If they are one, spell them the same in \"" + groups.column() + "\".");
            }
        }
        return List.of();
    }

    /** The facts that hold for all the groups. */
    static List<Summary.Line> overview(Model joint, Groups groups) {
        List<Model> models = List.copyOf(groups.models().values());
        long filled = models.stream()
                .flatMap(model -> model.filling().stream())
                .mapToLong(Filling::cells)
                .sum();
        List<Summary.Line> lines = new ArrayList<>();
        lines.add(new Summary.Line(
                "Groups",
                String.format(
                        Locale.ROOT,
                        "%,d of %,d fitted",
                        models.size(),
                        groups.all().size())));
        lines.add(new Summary.Line(
                "Relation",
                joint.relation() + " holds, certified in each fitted group"
                        + (filled > 0 ? " of the filled table" : "")));
        if (filled > 0) {
            lines.add(new Summary.Line(
                    "Filled", Numbers.count(filled, "missing cell") + ", each from its group's structure"));
        }
        models.get(0).sphere().map(Summary::units).ifPresent(lines::add);
        return lines;
    }

    static List<Summary.Line> lines(Groups groups) {
        List<Summary.Line> lines = new ArrayList<>();
        groups.all().stream()
                .limit(MOST_GROUPS)
                .forEach(group -> lines.add(new Summary.Line(
                        "Group",
                        "\"" + group.name() + "\", " + Numbers.count(group.rows(), "row") + ": "
                                + group.model().map(Summary::inBrief).orElse("not fitted"))));
        if (groups.all().size() > MOST_GROUPS) {
            lines.add(new Summary.Line("Other groups", (groups.all().size() - MOST_GROUPS) + " more, in the model"));
        }
        return lines;
    }

    private static List<String> refusals(Groups groups) {
        return shortened(groups.all().stream()
                .flatMap(group -> group
                        .refusal()
                        .map(why -> "Group \"" + group.name() + "\" (" + Numbers.count(group.rows(), "row")
                                + ") is left unfitted. " + why)
                        .stream())
                .toList());
    }

    /** A sentence that every group has is said once, and any other with its group's name. */
    private static List<String> sentences(Groups groups, Function<Model, List<String>> part) {
        Map<String, Model> models = groups.models();
        return shortened(models.entrySet().stream()
                .flatMap(group -> part.apply(group.getValue()).stream()
                        .map(sentence -> models.values().stream()
                                        .allMatch(other -> part.apply(other).contains(sentence))
                                ? sentence
                                : "Group \"" + group.getKey() + "\": " + sentence))
                .distinct()
                .toList());
    }

    private static List<String> shortened(List<String> sentences) {
        return sentences.size() <= MOST_GROUPS
                ? sentences
                : Stream.concat(
                                sentences.stream().limit(MOST_GROUPS),
                                Stream.of("The model has " + (sentences.size() - MOST_GROUPS)
                                        + " more such remarks on its groups."))
                        .toList();
    }

    /** Degrees cannot be averaged across the meridian, so on a sphere it is taken in the first group's coordinates. */
    private static double[] jointMean(List<Model> models) {
        Optional<Sphere> common = models.get(0).sphere();
        double[] mean = Measure.of(
                        models.stream()
                                .map(model -> common.flatMap(sphere ->
                                                model.sphere().map(own -> sphere.project(own.unproject(model.mean()))))
                                        .orElseGet(model::mean))
                                .toArray(double[][]::new),
                        models.stream()
                                .mapToDouble(model -> model.provenance().rows())
                                .toArray())
                .mean();
        return common.map(sphere -> sphere.unproject(mean)).orElse(mean);
    }

    private static double mean(List<Model> models, ToDoubleFunction<Model> value) {
        return models.stream()
                        .mapToDouble(model -> model.provenance().rows() * value.applyAsDouble(model))
                        .sum()
                / models.stream()
                        .mapToDouble(model -> model.provenance().rows())
                        .sum();
    }

    private static double greatest(List<Model> models, ToDoubleFunction<Certificate> value) {
        return models.stream().map(Model::certificate).mapToDouble(value).max().orElseThrow();
    }
}
