package dev.kantor.cli;

import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.files.Datasets;
import dev.kantor.files.ModelJson;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** One of the two measures that {@code check} and {@code distance} compare: a table or a saved model. */
final class MeasureArgument {
    private final Source source;
    private final Optional<Model> model;
    private final Optional<Dataset> data;
    private final List<String> columns;
    private final int[] rows;
    private final boolean weighted;

    private MeasureArgument(Source source, Model model) {
        this.source = source;
        this.model = Optional.of(model);
        data = model.factors().isPresent()
                        || model.sphere().isPresent()
                        || model.groups().isPresent()
                ? Optional.empty()
                : Optional.of(Dataset.of(Measure.of(model.atoms(), model.weights())));
        columns = model.tableColumns();
        rows = IntStream.range(0, model.weights().length).toArray();
        weighted = false;
    }

    private MeasureArgument(Table table) {
        source = table.source();
        model = Optional.empty();
        data = Optional.of(Datasets.of(table));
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
        if (models.get(0).isPresent()) {
            options = Datasets.optionsFor(models.get(0).get(), options);
        } else {
            call.requireNoFilling("a first argument that is a table");
        }
        for (Model model : models.stream().flatMap(Optional::stream).toList()) {
            options = call.option("columns").isPresent() ? options : options.withModelColumns(model.tableColumns());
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

    /** The table's row, from zero, for each point. */
    int[] rows() {
        return rows;
    }

    /** A coupling whose atoms are this side's, numbered by their rows in its table, from which some may be dropped. */
    Coupling asInFile(Coupling coupling) {
        return model.isPresent() ? coupling : coupling.renumbered(rows, rows[rows.length - 1] + 1);
    }

    Measure measure() {
        if (data().missing().stream().anyMatch(rows -> !rows.isEmpty())) {
            throw new InputException(
                    source.name() + " has missing cells, which only a check of a model fills. Use --missing drop.");
        }
        return data().rows();
    }

    /** The columns of a witness against this side: on a sphere, its Cartesian coordinates. */
    List<String> witnessColumns() {
        return model.map(own -> own.groups()
                        .map(groups -> groups.models().values().iterator().next())
                        .orElse(own)
                        .columns())
                .orElse(columns);
    }

    private Dataset data() {
        return data.orElseThrow(() -> new InputException(source.name()
                + (model.flatMap(Model::factors).isPresent()
                        ? " is a linear model, which has no atoms."
                        : " is a model with groups or on a sphere.")
                + " It can only be the first argument of check; elsewhere use its denoised.csv."));
    }

    /** The measure with its columns in the order of {@code other}'s: by name where the names agree, else by place. */
    Measure alignedWith(MeasureArgument other, StandardStreams terminal) {
        return arranged(measure(), orderOf(other, terminal));
    }

    /** The same with the groups and the missing cells, which a check of a model takes. */
    Dataset tableAlignedWith(MeasureArgument other, StandardStreams terminal) {
        Dataset own = data();
        int[] order = orderOf(other, terminal);
        List<BitSet> missing = own.missing();
        Dataset aligned = Dataset.of(arranged(own.rows(), order));
        Dataset marked = missing.isEmpty()
                ? aligned
                : aligned.withMissing(
                        Arrays.stream(order).mapToObj(missing::get).toList());
        return own.groupColumn()
                .map(column -> marked.withGroups(column, own.groupNames()))
                .orElse(marked);
    }

    private static Measure arranged(Measure own, int[] order) {
        return IntStream.range(0, order.length).allMatch(k -> order[k] == k)
                ? own
                : selected(own, IntStream.range(0, own.size()).toArray(), order);
    }

    private int[] orderOf(MeasureArgument other, StandardStreams terminal) {
        if (columns.size() != other.columns.size()) {
            throw new InputException(other.source.name() + " has the columns " + Quotes.list(other.columns) + ", and "
                    + source.name() + " has " + Quotes.list(columns)
                    + ". Choose the same with --columns, and name a column of weights with --weights.");
        }

        if (!columns.containsAll(other.columns)) {
            terminal.note("The columns have different names, so they are matched in order: "
                    + Quotes.list(other.columns) + " with " + Quotes.list(columns) + ".");
            return IntStream.range(0, columns.size()).toArray();
        }
        return other.columns.stream().mapToInt(columns::indexOf).toArray();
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
