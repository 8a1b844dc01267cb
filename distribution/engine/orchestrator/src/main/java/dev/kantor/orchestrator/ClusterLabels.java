package dev.kantor.orchestrator;

import dev.kantor.orchestrator.stream.SummaryPass;
import java.util.Arrays;

/** The cluster of each streamed row, by the same arithmetic as {@link Denoiser}, so that ties fall alike. */
final class ClusterLabels implements SummaryPass.Labels {
    private static final long serialVersionUID = 1L;

    private final double[] mean;
    private final double[] divisors;
    private final double[][] centred;
    private final double[] potentials;

    ClusterLabels(Model model, double[] potentials) {
        mean = model.mean();
        divisors = model.divisors();
        centred = Arrays.stream(model.atoms()).map(this::centre).toArray(double[][]::new);
        this.potentials = potentials;
    }

    @Override
    public int count() {
        return centred.length;
    }

    @Override
    public int of(double[] row) {
        return Denoiser.cheapestAtom(centre(row), centred, potentials);
    }

    private double[] centre(double[] row) {
        double[] point = new double[row.length];
        Arrays.setAll(point, k -> (row[k] - mean[k]) / divisors[k]);
        return point;
    }
}
