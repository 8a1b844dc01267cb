package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import org.jspecify.annotations.Nullable;

/** A certified model, together with the rows that it was fitted to and the coupling that proves it. */
public final class Fit {
    private final Model model;
    private final Dataset data;
    private final Coupling coupling;
    private final Solution solution;
    private final Measure standardRows;
    private final int @Nullable [] labels;
    private final Denoiser denoiser;

    Fit(
            Model model,
            Dataset data,
            Coupling coupling,
            Solution solution,
            Measure standardRows,
            int @Nullable [] labels) {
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

    public Dataset data() {
        return data;
    }

    /** The coupling of the model's atoms with the data's rows. A subspace has an atom for each distinct row. */
    public Coupling coupling() {
        return coupling;
    }

    /**
     * One of the fitted rows, denoised. It is what {@link Denoiser} gives for the same numbers, except that rows on the
     * boundary between clusters of fixed masses are shared out so as to meet the masses. Safe on several threads.
     */
    public Denoised denoise(int row) {
        double[] point = data.rows().point(row);
        return labels == null || labels[row] < 0 ? denoiser.denoise(point) : denoiser.toAtom(point, labels[row]);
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
