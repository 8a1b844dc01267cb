package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Figure;
import dev.kantor.api.Run;
import dev.kantor.api.Stop;
import dev.kantor.orchestrator.scale.Scaling;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A model in plain words, for the terminal, the report and the page. */
public final class Summary {
    /** The figure that a fit of least distance shows in place of its variance. */
    static final String EXPLAINED_BY_DISTANCE = "explainedByDistance";

    /** One fact. */
    public record Line(String label, String text) {}

    private Summary() {}

    /** Such as "bounded-length under kantorovich: 10 atoms from 2,000 rows of x, y". */
    public static String headline(Model model) {
        String answer = model.factors()
                .map(factors -> "rank " + factors.vectors().length)
                .or(() -> model.groups()
                        .map(groups -> Numbers.count(groups.models().size(), "group") + " by " + groups.column()))
                .orElse(Numbers.count(model.weights().length, "atom"));
        List<String> columns = model.tableColumns();
        return model.domain() + " under " + model.relation() + ": " + answer + " from "
                + (model.provenance().rows() == Integer.MAX_VALUE ? "at least " : "")
                + Numbers.count(model.provenance().rows(), "row") + " of "
                + (columns.size() > 6 ? Numbers.count(columns.size(), "column") : String.join(", ", columns))
                + (model.scale().isEmpty() ? "" : isScaledByNoise(model) ? ", scaled by their noise" : ", standardised")
                + model.weightColumn().map(name -> ", weighted by " + name).orElse("");
    }

    private static boolean isScaledByNoise(Model model) {
        Map<String, String> options = new HashMap<>(model.provenance().options());
        model.choices().forEach(choice -> options.put(choice.option(), choice.value()));
        return Scaling.NOISE.word().equals(options.get(Scaling.OPTION));
    }

    /** The {@link #overview}, and then a graph's branches or the groups. The model's notes and warnings are not among them. */
    public static List<Line> lines(Model model) {
        List<Line> lines = overview(model);
        model.graph().ifPresent(graph -> lines.addAll(BranchSummary.lines(graph, model.branchShares())));
        model.groups().ifPresent(groups -> lines.addAll(GroupSummary.lines(groups)));
        return lines;
    }

    /** The facts about the whole model, most important first. */
    public static List<Line> overview(Model model) {
        if (model.groups().isPresent()) {
            return GroupSummary.overview(model, model.groups().get());
        }
        List<Line> lines = new ArrayList<>();
        lines.add(new Line("Variance explained", explained(model)));
        for (Constraint constraint :
                model.certificate().constraints().stream().limit(1).toList()) {
            // A bound of zero is a condition of form, such as equal masses, with nothing to weigh against it.
            if (constraint.bound()
                            > Run.TOLERANCE * Math.sqrt(model.certificate().dataVariance())
                    || model.parameters().number("bound").isPresent()) {
                lines.add(new Line(capitalised(constraint.name()), against(constraint)));
            }
        }
        model.graph().ifPresent(graph -> lines.add(BranchSummary.overview(graph, model.tableAtoms())));
        model.sphere().map(Summary::units).ifPresent(lines::add);
        double margin = model.certificate().margin();
        boolean tight = Math.abs(margin) <= model.certificate().tolerance();
        lines.add(new Line(
                "Relation",
                model.relation() + radius(model) + " holds, certified" + coverage(model)
                        + (model.filling()
                                        .filter(filling -> filling.cells() > 0)
                                        .isPresent()
                                ? " for the filled table"
                                : "")
                        + "; margin " + (tight ? "0" : Numbers.brief(margin))));
        model.outliers()
                .ifPresent(outliers -> lines.add(new Line(
                        "Set aside",
                        Numbers.count(outliers.rows(), "row") + " (" + Numbers.percent(outliers.share())
                                + model.weightColumn()
                                        .map(name -> " of the weight")
                                        .orElse("") + "), placed and marked as outliers")));
        model.filling()
                .ifPresent(filling -> lines.add(new Line(
                        "Filled",
                        filling.cells() == 0
                                ? "no cell was missing"
                                : Numbers.count(filling.cells(), "missing cell") + " in "
                                        + Numbers.count(filling.rows(), "row") + ", from the fitted structure")));
        if (model.isExtended()) {
            lines.add(new Line("Ends", "extended, so a row past an end is placed on its continuation"));
        }
        for (Figure figure : model.figures()) {
            if (figure.isPoint()) {
                lines.add(new Line(capitalised(figure.label()), PointFigures.text(figure, model)));
            } else if (isNumber(figure) && !figure.name().equals(EXPLAINED_BY_DISTANCE)) {
                lines.add(new Line(
                        capitalised(figure.label()),
                        Numbers.brief(figure.rows().get(0).get(0))));
            }
        }
        lines.add(new Line(
                "Stopped", stopped(model.status()) + " (" + model.provenance().solver() + " solver)"));
        for (Choice choice : model.choices()) {
            lines.add(new Line(capitalised(choice.option()), choice.value() + ", because " + choice.reason()));
        }
        List<String> options = chosenOptions(model);
        if (!options.isEmpty()) {
            lines.add(new Line(
                    "Chosen for you",
                    String.join(" ", options) + " (pass " + (options.size() == 1 ? "this option" : "these options")
                            + " to override)"));
        }
        return lines;
    }

    /** A certified condition's bound, which says so where the value would seem to exceed it by the rounding forgiven. */
    public static String bound(Constraint constraint) {
        String bound = Numbers.brief(constraint.bound());
        boolean seemsExceeded = constraint.value() > constraint.bound()
                && !Numbers.brief(constraint.value()).equals(bound);
        return seemsExceeded ? bound + ", within rounding" : bound;
    }

    static Line units(Sphere sphere) {
        return new Line(
                "Lengths",
                sphere.isSky() ? "in degrees of arc on the sky" : "in metres, on a sphere of the Earth's mean radius");
    }

    /** One group's model in a line. */
    static String inBrief(Model model) {
        return model.domain() + ", variance explained " + explained(model)
                + model.outliers()
                        .map(outliers -> ", " + Numbers.count(outliers.rows(), "outlier"))
                        .orElse("")
                + (chosenOptions(model).isEmpty() ? "" : "; chosen: " + String.join(" ", chosenOptions(model)));
    }

    /** The options that give the same answer again. A choice of none needs no option. */
    private static List<String> chosenOptions(Model model) {
        return Stream.concat(
                        model.choices().stream()
                                .filter(choice -> !choice.value().equals("none"))
                                .map(choice -> "--" + choice.option() + " " + choice.value()),
                        model.chosen().stream().map(name -> option(name, model.parameters())))
                .toList();
    }

    private static String radius(Model model) {
        return model.relationParameters().asMap().entrySet().stream()
                .map(entry -> " at " + entry.getKey() + " " + entry.getValue())
                .collect(Collectors.joining());
    }

    private static String coverage(Model model) {
        int fitted = model.provenance().rows();
        return model.outliers()
                .map(outliers -> String.format(Locale.ROOT, " on %,d of ", fitted)
                        + Numbers.count((long) fitted + outliers.rows(), "row"))
                .orElse("");
    }

    private static String explained(Model model) {
        return model.figures().stream()
                .filter(figure -> isNumber(figure) && figure.name().equals(EXPLAINED_BY_DISTANCE))
                .findFirst()
                .map(figure -> Numbers.percent(figure.rows().get(0).get(0)) + " (" + figure.label() + ")")
                .orElse(Numbers.percent(model.explained()));
    }

    private static boolean isNumber(Figure figure) {
        return figure.rows().size() == 1 && figure.rows().get(0).size() == 1;
    }

    private static String against(Constraint constraint) {
        String value = Numbers.brief(constraint.value());
        return Double.isInfinite(constraint.bound()) ? value : value + ", against a bound of " + bound(constraint);
    }

    private static String stopped(Stop stop) {
        String after = " after " + Numbers.count(stop.iterations(), "iteration");
        return switch (stop.reason()) {
            case CLOSED_FORM -> "solved in closed form";
            case CONVERGED -> "converged to a local optimum" + after;
            case ITERATION_LIMIT -> "at the iteration limit" + after + "; feasible, but it could still improve";
            case TIME_LIMIT -> "at the time limit" + after + "; feasible, but it could still improve";
        };
    }

    private static String option(String name, Arguments arguments) {
        Object value = arguments.asMap().get(name);
        return "--" + name + " " + (value instanceof Double number ? Numbers.brief(number) : value);
    }

    private static String capitalised(String text) {
        return text.isEmpty() ? text : text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
    }
}
