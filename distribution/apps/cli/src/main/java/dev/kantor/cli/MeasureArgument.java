package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.files.Datasets;
import dev.kantor.files.ModelJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One of the two measures that {@code check} and {@code distance} compare: a table or a saved model. */
final class MeasureArgument {
    private final Source source;
    private final Optional<Model> model;
    private final Optional<Measure> measure;
    private final List<String> columns;
    private final int[] rows;
    private final boolean weighted;

    private MeasureArgument(Source source, Model model) {
        this.source = source;
        this.model = Optional.of(model);
        measure = model.factors().isPresent()
                ? Optional.empty()
                : Optional.of(Measure.of(model.atoms(), model.weights()));
        columns = model.columns();
        rows = IntStream.range(0, model.weights().length).toArray();
        weighted = false;
    }

    private MeasureArgument(Table table) {
        source = table.source();
        model = Optional.empty();
        measure = Optional.of(table.measure());
        columns = table.columns();
        rows = table.rowsOfPoints();
        weighted = table.weightColumn().isPresent();
    }

    /** A file, standard input, or a fit's folder, which stands for its model. */
    static Source source(String argument) {
        Path model = Path.of(argument).resolve(TableFit.MODEL);
        return Files.isRegularFile(model) ? Source.of(model) : Source.parse(argument);
    }

    /** Reads the command's two arguments. A table beside a model is read by the model's columns and weights. */
    static List<MeasureArgument> both(Invocation call, Run run, StandardStreams terminal) {
        if (call.argument(0).equals("-") && call.argument(1).equals("-")) {
            throw new InputException("Standard input can be only one of the two sides.");
        }
        List<Source> sources = List.of(source(call.argument(0)), source(call.argument(1)));
        List<Optional<Model>> models = sources.stream()
                .map(source -> Optional.of(source).filter(ModelJson::isModel).map(ModelJson::read))
                .toList();
        TableOptions options = call.tableOptions().withOptionalWeights();
        for (Model model : models.stream().flatMap(Optional::stream).toList()) {
            options = call.option("columns").isPresent() ? options : options.withModelColumns(model.columns());
            if (call.option("weights").isEmpty() && model.weightColumn().isPresent()) {
                options = options.with("weights", model.weightColumn().get());
            }
        }
        List<MeasureArgument> sides = new ArrayList<>();
        for (int i = 0; i < 2; i++) {
            sides.add(
                    models.get(i).isPresent()
                            ? new MeasureArgument(sources.get(i), models.get(i).get())
                            : read(sources.get(i), options, run, terminal));
        }
        if (call.option("weights").isPresent() && sides.stream().noneMatch(side -> side.weighted)) {
            throw new InputException("Neither side has the column "
                    + Quotes.of(call.option("weights").get()) + " that --weights names.");
        }
        return sides;
    }

    private static MeasureArgument read(Source source, TableOptions options, Run run, StandardStreams terminal) {
        try (Table table = Table.read(source, options, run)) {
            Datasets.notes(table).forEach(terminal::note);
            return new MeasureArgument(table);
        }
    }

    Source source() {
        return source;
    }

    Optional<Model> model() {
        return model;
    }

    List<String> columns() {
        return columns;
    }

    /** The table's row, from zero, for each point. */
    int[] rows() {
        return rows;
    }

    Measure measure() {
        return measure.orElseThrow(
                () -> new InputException(
                        source.name()
                                + " is a linear model, which has no atoms. It can only be the first argument of check; elsewhere use its denoised.csv."));
    }

    /** The measure with its columns in the order of {@code other}'s: by name where the names agree, else by place. */
    Measure alignedWith(MeasureArgument other, StandardStreams terminal) {
        Measure own = measure();
        if (columns.size() != other.columns.size()) {
            throw new InputException(other.source.name() + " has the columns " + Quotes.list(other.columns) + ", and "
                    + source.name() + " has " + Quotes.list(columns)
                    + ". Choose the same with --columns, and name a column of weights with --weights.");
        }
        if (columns.equals(other.columns)) {
            return own;
        }
        if (!columns.containsAll(other.columns)) {
            terminal.note("The columns have different names, so they are matched in order: "
                    + Quotes.list(other.columns) + " with " + Quotes.list(columns) + ".");
            return own;
        }
        return selected(
                own,
                IntStream.range(0, own.size()).toArray(),
                other.columns.stream().mapToInt(columns::indexOf).toArray());
    }

    /** These points of a measure, with these of its columns. */
    static Measure selected(Measure measure, int[] points, int[] columns) {
        Measure.Builder selected = Measure.builder(columns.length);
        for (int j : points) {
            selected.add(
                    Arrays.stream(columns)
                            .mapToDouble(k -> measure.coordinate(j, k))
                            .toArray(),
                    measure.mass(j));
        }
        return selected.build();
    }
}
