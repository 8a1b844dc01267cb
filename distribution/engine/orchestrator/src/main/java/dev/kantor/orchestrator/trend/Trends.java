package dev.kantor.orchestrator.trend;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.groups.RowPartition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A model's curve, loop or tree at even steps, with the local spread of the rows and with other columns smoothed along
 * it. Weights are honoured, and outliers are left out. Immutable.
 */
public final class Trends {
    private final double step;
    private final List<String> carried;
    private final List<BranchTrends> branches;

    private Trends(double step, List<String> carried, List<BranchTrends> branches) {
        this.step = step;
        this.carried = List.copyOf(carried);
        this.branches = List.copyOf(branches);
    }

    /** The trends of a fit's own rows, at the step of its option {@code every}, or else a round one. */
    public static Trends of(Fit fit, Map<String, double[]> carried) {
        return of(fit.model(), fit.data(), carried, FitRequest.defaults());
    }

    /**
     * The trends of any rows that have the model's columns.
     *
     * @param carried by name, columns with a value for each row, or NaN for none
     * @param request its {@code every} replaces the model's; its threads and cancellation apply
     * @throws InputException if the model has no order, or the step gives more than a million points
     */
    public static Trends of(Model model, Dataset data, Map<String, double[]> carried, FitRequest request) {
        TrendOptions.validate(request.options());
        carried.forEach(
                (name, values) -> requireColumn(name, values, data.rows().size()));
        List<Model> models = model.groups()
                .map(groups -> List.copyOf(groups.models().values()))
                .orElse(List.of(model));
        double step = TrendOptions.step(request.options()).orElseGet(() -> TrendOptions.step(
                        model.provenance().options())
                .orElseGet(() ->
                        models.stream().mapToDouble(EvenSteps::usualStep).max().orElseThrow()));
        EvenSteps.requireStep(models, step);
        Run run = request.run().build();
        run.report("smoothing along the curve", 0);
        List<double[]> columns = List.copyOf(carried.values());
        List<BitSet> missing = data.missing();
        List<BranchTrends> branches = new ArrayList<>();
        if (model.groups().isEmpty()) {
            int[] all = IntStream.range(0, data.rows().size()).toArray();
            branches.addAll(
                    new PlacedRows(model, data.rows(), missing, all, run).smoothed(Optional.empty(), step, columns));
        } else {
            RowPartition partition = partition(data);
            model.groups().get().models().forEach((name, own) -> {
                int group = partition.names().indexOf(name);
                int[] rows = group < 0 ? new int[0] : partition.rows(group);
                branches.addAll(new PlacedRows(own, data.rows(), missing, rows, run)
                        .smoothed(Optional.of(name), step, columns));
            });
        }
        return new Trends(step, List.copyOf(carried.keySet()), branches);
    }

    private static RowPartition partition(Dataset data) {
        if (data.groupColumn().isEmpty()) {
            throw new InputException("The model has a fit for each group. Name each row's with Dataset.withGroups.");
        }
        return new RowPartition(data.groupNames());
    }

    private static void requireColumn(String name, double[] values, int rows) {
        if (values.length != rows) {
            throw new InputException(
                    "The carried column \"" + name + "\" has " + values.length + " values, for " + rows + " rows.");
        }
        if (Arrays.stream(values).anyMatch(Double::isInfinite)) {
            throw new InputException(
                    "The carried column \"" + name + "\" has an infinite value. Write NaN for one that is missing.");
        }
    }

    /** The distance from one point to the next, in the units of {@code position}. */
    public double step() {
        return step;
    }

    /** The names of the columns that were smoothed. */
    public List<String> carried() {
        return carried;
    }

    /** The one curve or loop, or each branch of a tree; in a fit by groups, those of each group in turn. */
    public List<BranchTrends> branches() {
        return branches;
    }
}
