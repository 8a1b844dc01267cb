package dev.kantor.benchmarks;

import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The part of a fit that a call saves as rows, for its case to judge. */
enum FitAnswer {
    /** The atoms. The call also reports the rows in the {@code smallest} and the {@code largest} cluster. */
    CENTRES,
    /** A subspace's basis, or a Gaussian's loadings. */
    FACTORS,
    /** The two ends of each edge. */
    EDGES,
    /** The first {@link #DENOISED_ROWS} rows, denoised. */
    DENOISED;

    static final int DENOISED_ROWS = 2000;

    double[][] of(Fit fit) {
        return switch (this) {
            case CENTRES -> fit.model().atoms();
            case FACTORS -> fit.model().factors().orElseThrow().vectors();
            case EDGES -> edgeEnds(fit.model());
            case DENOISED ->
                IntStream.range(0, Math.min(DENOISED_ROWS, fit.data().rows().size()))
                        .mapToObj(row -> fit.denoise(row).point())
                        .toArray(double[][]::new);
        };
    }

    static double[][] edgeEnds(Model model) {
        double[][] atoms = model.atoms();
        return Arrays.stream(model.graph().orElseThrow().edges())
                .flatMapToInt(Arrays::stream)
                .mapToObj(atom -> atoms[atom])
                .toArray(double[][]::new);
    }
}
