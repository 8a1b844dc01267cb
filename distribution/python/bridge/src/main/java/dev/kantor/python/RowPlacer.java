package dev.kantor.python;

import dev.kantor.api.Run;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Applies a model to many rows at once, on the request's threads. */
public final class RowPlacer {
    private static final int TASKS = 32;
    private static final double[] UNPLACED = {};

    private record ModelPlacer(Denoiser denoiser, PlacedCells cells) {}

    private final List<Optional<ModelPlacer>> parts;
    private final int columns;
    private final Run run;

    /**
     * Prepares for rows in the model's columns.
     *
     * @param kind the name of a {@link PlacedCells.Kind}
     * @param groups the names of the rows' groups; a model without groups takes any one name
     * @param fills whether NaN stands for a cell that is to be filled
     */
    public RowPlacer(Model model, String kind, String[] groups, boolean fills, FitRequest request) {
        PlacedCells.Kind asked = PlacedCells.Kind.valueOf(kind);
        Map<String, Model> models = model.groups().map(all -> all.models()).orElseGet(() -> Map.of(groups[0], model));
        parts = Arrays.stream(groups)
                .map(name -> Optional.ofNullable(models.get(name))
                        .map(own -> new ModelPlacer(
                                fills ? Denoiser.filling(own) : Denoiser.of(own), PlacedCells.of(asked, own, fills))))
                .toList();
        columns = model.tableColumns().size();
        run = request.run().build();
    }

    /** How many numbers a row gets. Where groups differ in that, the most. */
    public static int width(Model model, String kind) {
        return model.groups().map(all -> List.copyOf(all.models().values())).orElse(List.of(model)).stream()
                .mapToInt(own -> PlacedCells.of(PlacedCells.Kind.valueOf(kind), own, false)
                        .width())
                .max()
                .orElseThrow();
    }

    /**
     * Places the first {@code count} rows. A row of a group that has no fit gets NaN.
     *
     * @param codes each row's place among the groups' names, or null if there is one name
     */
    public void place(SharedRows rows, int @Nullable [] codes, int count, SharedRows results) {
        run.forEach(TASKS, task -> {
            double[] row = new double[columns];
            for (int j = start(task, count); j < start(task + 1, count); j++) {
                Optional<ModelPlacer> part = parts.get(codes == null ? 0 : codes[j]);
                rows.read(j, row);
                results.write(
                        j,
                        part.isEmpty()
                                ? UNPLACED
                                : part.get()
                                        .cells
                                        .ofRow()
                                        .apply(row, part.get().denoiser.denoise(row)));
            }
        });
    }

    /** The labels of the fitted rows, which meet fixed masses and sizes as those of new rows need not. */
    public static int[] labels(Fit fit, FitRequest request) {
        int[] labels = new int[fit.data().rows().size()];
        request.run().build().forEach(TASKS, task -> {
            for (int j = start(task, labels.length); j < start(task + 1, labels.length); j++) {
                labels[j] = fit.isPlaced(j) ? PlacedCells.label(fit.denoise(j)) : -1;
            }
        });
        return labels;
    }

    private static int start(int task, int count) {
        return (int) ((long) count * task / TASKS);
    }
}
