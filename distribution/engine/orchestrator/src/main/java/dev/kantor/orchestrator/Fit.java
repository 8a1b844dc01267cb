package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A certified model, together with the rows that it was fitted to and the coupling that proves it. */
public final class Fit {
    private final Model model;
    private final Dataset data;
    private final Coupling coupling;
    private final Solution solution;
    private final Measure standardRows;
    private final int @Nullable [] labels;
    private final Optional<KeptRows> kept;
    private final Denoiser denoiser;

    Fit(
            Model model,
            Dataset data,
            Coupling coupling,
            Solution solution,
            Measure standardRows,
            int @Nullable [] labels) {
        this(model, data, coupling, solution, standardRows, labels, Optional.empty());
    }

    /** The coupling and the labels number the kept rows alone. */
    private Fit(
            Model model,
            Dataset data,
            Coupling coupling,
            Solution solution,
            Measure standardRows,
            int @Nullable [] labels,
            Optional<KeptRows> kept) {
        this.kept = kept;
        this.model = model;
        this.data = data;
        this.coupling = coupling;
        this.solution = solution;
        this.standardRows = standardRows;
        this.labels = labels;
        denoiser = Denoiser.of(model);
    }

    public Model model() {
        return model;
    }

    /** Every row that was given, outliers included. */
    public Dataset data() {
        return data;
    }

    /** The coupling of the model's atoms with the data's rows. A subspace has an atom for each distinct row, and an outlier has no mass. */
    public Coupling coupling() {
        return kept.map(rows -> rows.spread(coupling)).orElse(coupling);
    }

    /**
     * One of the fitted rows, denoised. It is what {@link Denoiser} gives for the same numbers, except that rows on the
     * boundary between clusters of fixed masses are shared out so as to meet the masses. Safe on several threads.
     */
    public Denoised denoise(int row) {
        double[] point = data.rows().point(row);
        if (isOutlier(row)) {
            return denoiser.place(point).asOutlier();
        }
        int label = labels == null ? -1 : labels[kept.isPresent() ? kept.get().rank(row) : row];
        return label < 0 ? denoiser.place(point) : denoiser.toAtom(point, label);
    }

    /** Whether the fit set this row of the {@link #data()} aside. */
    public boolean isOutlier(int row) {
        return kept.isPresent() && !kept.get().contains(row);
    }

    /** This fit of the kept rows as one of the whole table. */
    Fit amended(Model described, Dataset table, Optional<KeptRows> keptOfTable) {
        return new Fit(described, table, coupling, solution, standardRows, labels, keptOfTable);
    }

    /** Whether it was fitted to exactly these rows in standard units, so that its solution means the same for them. */
    boolean isOf(Measure rows) {
        return rows.size() == standardRows.size()
                && rows.dimension() == standardRows.dimension()
                && IntStream.range(0, rows.size())
                        .allMatch(j -> rows.mass(j) == standardRows.mass(j)
                                && Arrays.equals(rows.point(j), standardRows.point(j)));
    }

    /** The distinct rows in standard units. */
    Measure standardRows() {
        return standardRows;
    }

    /** The answer in standard units. */
    Solution solution() {
        return solution;
    }
}
