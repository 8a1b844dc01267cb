package dev.kantor.research.compare;

import dev.kantor.api.Constraint;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.research.LargestRadius;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.Function;

/** A comparison as one table, with a line for each setting. */
public final class ComparisonTable {
    /**
     * One column.
     *
     * @param key its name in CSV
     * @param title its name for people; empty for a column that only CSV has
     * @param value a {@link Double} or text, or nothing
     */
    private record ResultColumn(
            String key, String title, Function<Cell, Optional<?>> value, Function<Cell, Optional<String>> shown) {}

    private final Comparison comparison;
    private final List<ResultColumn> columns = new ArrayList<>();

    public ComparisonTable(Comparison comparison) {
        this.comparison = comparison;
        addSettings();
        columns.add(new ResultColumn(
                "explained", "explained", cell -> cell.model().map(Model::explained), cell -> cell.model()
                        .map(comparison::shownExplained)
                        .map(Numbers::percent)));
        addNumber("squared_distance", "W2^2", cell -> cell.scores().map(Scores::squaredDistance), Numbers::brief);
        Function<Cell, Optional<Constraint>> constraint = cell -> cell.model()
                .flatMap(model -> model.certificate().constraints().stream().findFirst());
        columns.add(new ResultColumn(
                "constraint", "", cell -> constraint.apply(cell).map(Constraint::name), cell -> Optional.empty()));
        columns.add(new ResultColumn(
                "constraint_value",
                "constraint",
                cell -> constraint.apply(cell).map(Constraint::value),
                cell -> constraint.apply(cell).map(one -> one.name() + " " + brief(one.value()))));
        addNumber("error", "error", cell -> cell.scores().flatMap(scores -> boxed(scores.error())), Numbers::brief);
        comparison.relations().forEach(this::addRelation);
        addNumber("spread", "spread", cell -> cell.spread().map(Spread::distance), Numbers::brief);
        addNumber("explained_low", "", cell -> cell.spread().map(Spread::lowExplained), Numbers::percent);
        addNumber("explained_high", "", cell -> cell.spread().map(Spread::highExplained), Numbers::percent);
        addNumber(
                "seconds",
                "seconds",
                cell -> Optional.of(cell.attempt().seconds()),
                seconds -> String.format(Locale.ROOT, "%.2f", seconds));
        columns.add(new ResultColumn(
                "failure",
                "",
                cell -> Optional.of(cell.attempt().failure()).filter(text -> !text.isEmpty()),
                cell -> Optional.empty()));
        Function<Cell, Optional<LargestRadius>> radius = cell -> cell.scores().flatMap(Scores::largestRadius);
        columns.add(new ResultColumn(
                "largest_radius",
                "largest radius",
                cell -> radius.apply(cell).map(LargestRadius::shown),
                cell -> cell.scores()
                        .map(scores ->
                                scores.largestRadius().map(LargestRadius::text).orElse("none"))));
        addNumber("radius_bound", "", cell -> radius.apply(cell).map(LargestRadius::bound), Numbers::brief);
    }

    /** The titles of the columns that people see. */
    public List<String> header() {
        return visible().stream().map(ResultColumn::title).toList();
    }

    public List<List<String>> rows() {
        List<ResultColumn> visible = visible();
        return comparison.cells().stream()
                .map(cell -> visible.stream()
                        .map(column ->
                                column.shown().apply(cell).orElse(column.key().equals("explained") ? "failed" : ""))
                        .toList())
                .toList();
    }

    /** Every column, with every digit. */
    public void writeCsv(OutputStream out) throws IOException {
        CsvBuffer csv =
                new CsvBuffer().header(columns.stream().map(ResultColumn::key).toList());
        for (Cell cell : comparison.cells()) {
            for (ResultColumn column : columns) {
                Object value = column.value().apply(cell).orElse(null);
                if (value instanceof Double number) {
                    csv.number(number);
                } else if (value instanceof Integer whole) {
                    csv.integer(whole);
                } else if (value != null) {
                    csv.text(value.toString());
                } else {
                    csv.empty();
                }
            }
            csv.endRow();
        }
        csv.drainTo(out);
    }

    private List<ResultColumn> visible() {
        return columns.stream()
                .filter(column -> !column.title().isEmpty()
                        && comparison.cells().stream()
                                .anyMatch(cell -> column.shown().apply(cell).isPresent()))
                .toList();
    }

    /** A column for each option that was given or chosen. People see the domain, the relation and those that vary. */
    private void addSettings() {
        Set<String> names = new LinkedHashSet<>(List.of("domain", "relation"));
        comparison.cells().forEach(cell -> cell.model()
                .ifPresent(model -> names.addAll(model.parameters().asMap().keySet())));
        comparison.cells().forEach(cell -> names.addAll(cell.setting().options().keySet()));
        names.addAll(List.of("solver", "transport"));
        for (String name : names) {
            Function<Cell, Optional<?>> value = cell -> used(cell, name);
            boolean varies = comparison.cells().stream()
                            .map(cell ->
                                    Optional.ofNullable(cell.setting().options().get(name)))
                            .distinct()
                            .count()
                    > 1;
            boolean ofDomain = comparison.fitted().stream()
                    .anyMatch(cell ->
                            cell.model().orElseThrow().parameters().asMap().containsKey(name));
            boolean shown = varies || ofDomain || name.equals("domain") || name.equals("relation");
            columns.add(new ResultColumn(name, shown ? name : "", value, cell -> used(cell, name)
                    .map(one -> one instanceof Double number ? Numbers.brief(number) : one.toString())));
        }
    }

    private static Optional<Object> used(Cell cell, String name) {
        return cell.model()
                .<Object>flatMap(model -> switch (name) {
                    case "solver" -> Optional.of(model.provenance().solver());
                    case "transport" -> model.provenance().backend();
                    default -> Optional.ofNullable(model.parameters().asMap().get(name));
                })
                .or(() -> Optional.ofNullable(cell.setting().options().get(name)));
    }

    private void addRelation(String relation) {
        Function<Cell, Optional<Scores.Standing>> other =
                cell -> cell.scores().map(scores -> scores.relations().get(relation));
        Function<Cell, Optional<Model>> own =
                cell -> cell.model().filter(model -> model.relation().equals(relation));
        Function<Cell, Optional<Double>> margin =
                cell -> other.apply(cell).flatMap(standing -> boxed(standing.margin()));
        Function<Cell, Optional<String>> verdict =
                cell -> own.apply(cell).map(model -> "certified").or(() -> other.apply(cell)
                        .map(Scores.Standing::verdict));
        columns.add(new ResultColumn(relation + "_verdict", relation, verdict::apply, cell -> verdict.apply(cell)
                .map(word -> word
                        + margin.apply(cell).map(value -> " " + brief(value)).orElse(""))));
        addNumber(
                relation + "_margin",
                "",
                cell -> margin.apply(cell).or(() -> own.apply(cell)
                        .map(model -> model.certificate().margin())),
                Numbers::brief);
    }

    private void addNumber(
            String key, String title, Function<Cell, Optional<Double>> value, DoubleFunction<String> format) {
        columns.add(new ResultColumn(
                key, title, value::apply, cell -> value.apply(cell).map(format::apply)));
    }

    private static String brief(double value) {
        return Math.abs(value) < Run.TOLERANCE ? "0" : Numbers.digits(value, 3);
    }

    private static Optional<Double> boxed(OptionalDouble value) {
        return value.stream().boxed().findFirst();
    }
}
