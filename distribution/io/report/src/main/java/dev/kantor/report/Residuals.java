package dev.kantor.report;

import dev.kantor.kernels.Vectors;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.List;

/** How far rows lie from their denoised points, in the fitted units: overall, and by position in the model. */
final class Residuals {
    private static final int MOST_BINS = 40;
    private static final int MOST_STRETCHES = 20;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final Model model;
    private final double[] masses;
    private final Denoised[] denoised;
    private final String title;

    Residuals(Model model, double[] masses, Denoised[] denoised) {
        this.model = model;
        this.masses = masses;
        this.denoised = denoised;
        this.title = model.scale().isPresent() ? "residual (standard deviations)" : "residual";
    }

    double rootMeanSquare() {
        double sum = 0;
        for (int j = 0; j < masses.length; j++) {
            sum += masses[j] * denoised[j].residual() * denoised[j].residual();
        }
        return Math.sqrt(sum);
    }

    double largest() {
        double largest = 0;
        for (Denoised row : denoised) {
            largest = Math.max(largest, row.residual());
        }
        return largest;
    }

    /** Whether every residual is mere rounding, so that there is nothing to chart. */
    boolean vanish() {
        return largest()
                <= model.certificate().tolerance()
                        * Math.sqrt(model.certificate().dataVariance());
    }

    List<Chart> charts() {
        boolean clusters = model.factors().isEmpty() && model.graph().isEmpty() && !ModelLayers.isCurve(model);
        return List.of(histogram(), clusters ? byAtom() : byPlace());
    }

    private Chart histogram() {
        int bins = (int) Math.min(MOST_BINS, Math.ceil(Math.sqrt(masses.length)));
        double width = largest() / bins;
        double[] percent = new double[bins];
        for (int j = 0; j < masses.length; j++) {
            percent[Math.min(bins - 1, (int) (denoised[j].residual() / width))] += 100 * masses[j];
        }
        double[][] tops = new double[2 * bins][];
        for (int i = 0; i < tops.length; i++) {
            int edge = (i + 1) / 2;
            tops[i] = new double[] {edge * width, percent[i / 2]};
        }
        double[][] floor = {{0, 0}, {bins * width, 0}};
        return Chart.of("Distribution", Axis.linear(title), Axis.linear("% of the rows"))
                .with(Layer.band("rows", floor, tops), Layer.line("rows", tops).stroked(Layer.Stroke.THIN));
    }

    private Chart byAtom() {
        int count = model.weights().length;
        double[][] points = new double[masses.length][];
        int[] atoms = new int[masses.length];
        for (int j = 0; j < points.length; j++) {
            atoms[j] = denoised[j].atom().orElseThrow();
            double spread = 0.6 * ((j * GOLDEN_RATIO) % 1 - 0.5);
            points[j] = new double[] {atoms[j] + 1 + spread, denoised[j].residual()};
        }
        return Chart.of("By atom", Axis.linear("atom"), Axis.linear(title))
                .with(
                        Layer.cloud("rows", points).grouped(atoms),
                        Layer.points("root mean square", typical(points, atoms, count))
                                .coloured(Colour.BLACK));
    }

    private Chart byPlace() {
        double[][] points = new double[masses.length][];
        double[] places = places();
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < points.length; j++) {
            points[j] = new double[] {places[j], denoised[j].residual()};
            least = Math.min(least, places[j]);
            greatest = Math.max(greatest, places[j]);
        }
        int count = (int) Math.min(MOST_STRETCHES, Math.ceil(Math.sqrt(points.length) / 2));
        int[] stretches = new int[points.length];
        for (int j = 0; j < points.length; j++) {
            stretches[j] = Math.min(count - 1, (int) (count * (places[j] - least) / (greatest - least)));
        }
        Layer typical = Layer.line("root mean square", typical(points, stretches, count));
        if (model.graph().isPresent()) {
            return Chart.of("From the root", Axis.linear("position"), Axis.linear(title))
                    .with(
                            Layer.cloud("rows, by branch", points).grouped(GraphLayers.branchOfEach(denoised)),
                            typical.coloured(Colour.BLACK));
        }
        boolean curve = ModelLayers.isCurve(model);
        Axis along = Axis.linear(curve ? "position" : "distance along the first factor");
        return Chart.of(curve ? "Along the curve" : "Along the first factor", along, Axis.linear(title))
                .with(Layer.cloud("rows", points), typical);
    }

    private double[] places() {
        double[] places = new double[masses.length];
        if (model.factors().isEmpty()) {
            for (int j = 0; j < places.length; j++) {
                places[j] = denoised[j].position().orElseThrow();
            }
            return places;
        }
        double[][] factors = model.factors().get().vectors();
        double[] first = factors.length == 0 ? new double[0] : factors[0];
        double[] mean = model.mean();
        double[] divisors = model.divisors();
        double length = Math.sqrt(Vectors.dot(first, first));
        for (int j = 0; j < places.length && length > 0; j++) {
            double[] point = ModelLayers.inModel(model, denoised[j].point());
            for (int k = 0; k < first.length; k++) {
                places[j] += (point[k] - mean[k]) / divisors[k] * first[k] / length;
            }
        }
        return places;
    }

    /** For each group, its mean place and root-mean-square residual; not numbers, for a group that has no rows. */
    private double[][] typical(double[][] points, int[] groups, int count) {
        double[][] typical = new double[count][2];
        double[] totals = new double[count];
        for (int j = 0; j < points.length; j++) {
            totals[groups[j]] += masses[j];
            typical[groups[j]][0] += masses[j] * points[j][0];
            typical[groups[j]][1] += masses[j] * points[j][1] * points[j][1];
        }
        for (int i = 0; i < count; i++) {
            typical[i] = new double[] {typical[i][0] / totals[i], Math.sqrt(typical[i][1] / totals[i])};
        }
        return typical;
    }
}
