package dev.kantor.report.chart;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Samples;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Charts layers whose points have a table's columns, however many those are.
 *
 * <p>One column is drawn with a horizontal strip (a lane) for each layer's name. Two, and three in space, are drawn as they are. More are
 * projected on the rows' principal axes, which come from a sample and so cost little for any table.
 */
public final class ChartProjection {
    private static final int MOST_ROWS = 5000;
    private static final int MOST_CELLS = 150_000;
    private static final int FEWEST_ROWS = 100;
    private static final int WIDE_TABLE = 150;
    private static final int ROWS_OF_A_WIDE_TABLE = 150;
    private static final double GREATEST_FLATNESS = 6;
    private static final double GOLDEN_RATIO = 0.6180339887498949;

    private final List<String> columns;
    private final Measure sample;
    private final double[] mean;
    private final boolean comparable;
    private final boolean map;
    private final List<String> shares = new ArrayList<>();
    private final List<double[]> directions = new ArrayList<>();

    private ChartProjection(Measure rows, List<String> columns, double[] divisors, boolean map) {
        this.map = map;
        this.columns = List.copyOf(columns);
        int count = Math.max(FEWEST_ROWS, Math.min(MOST_ROWS, MOST_CELLS / rows.dimension()));
        this.sample = Samples.of(rows, count, new SplittableRandom(0));
        this.mean = sample.mean();
        boolean scaled = !Arrays.equals(divisors, ones(divisors.length));
        this.comparable = map || (!scaled && haveLikeSpreads(sample.momentsAbout(mean)));
        if (rows.dimension() > 2) {
            findPrincipalAxes(divisors);
        }
    }

    public static ChartProjection of(Measure rows, List<String> columns) {
        return of(rows, columns, ones(rows.dimension()));
    }

    /** Takes the principal axes of the columns as divided by {@code divisors}. Points stay in the table's units. */
    public static ChartProjection of(Measure rows, List<String> columns, double[] divisors) {
        return new ChartProjection(rows, columns, divisors, false);
    }

    /** Keeps true proportions, however thin the rows. The flat chart is of the first two columns, as a map seen from above. */
    public static ChartProjection ofMap(Measure rows, List<String> columns) {
        return new ChartProjection(rows, columns, ones(rows.dimension()), true);
    }

    private static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static boolean haveLikeSpreads(double[] variances) {
        double[] sorted = variances.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length - 1] <= GREATEST_FLATNESS * GREATEST_FLATNESS * sorted[0];
    }

    private void findPrincipalAxes(double[] divisors) {
        double[] factors = new double[divisors.length];
        Arrays.setAll(factors, k -> 1 / divisors[k]);
        // The axes cost the cube of the smaller of rows and columns.
        int count = sample.dimension() > WIDE_TABLE ? ROWS_OF_A_WIDE_TABLE : MOST_ROWS;
        Measure rows = Samples.of(sample, count, new SplittableRandom(0)).mapped(mean, factors);
        Measure all = sample.mapped(mean, factors);
        double total = all.variance();
        for (double[] axis :
                PrincipalAxes.of(rows, Run.builder().threads(1).build()).axes(3)) {
            Arrays.setAll(axis, k -> axis[k] * factors[k]);
            directions.add(axis);
            shares.add(percent(total > 0 ? varianceAlong(axis) / total : 0));
        }
    }

    private static String percent(double share) {
        if (share < 0.01) {
            return "<1%";
        }
        return share > 0.99 ? ">99%" : Math.round(100 * share) + "%";
    }

    // The edges of a box in space have room for only a short title.
    private List<Axis> principalAxes(int count) {
        List<Axis> axes = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            String title = "axis " + (k + 1) + " (" + shares.get(k);
            axes.add(Axis.linear(count == 2 ? "principal " + title + " of variance)" : title + ")"));
        }
        return axes;
    }

    private double varianceAlong(double[] direction) {
        double variance = 0;
        for (int row = 0; row < sample.size(); row++) {
            double score = score(sample.point(row), direction);
            variance += sample.mass(row) * score * score;
        }
        return variance;
    }

    private double score(double[] point, double[] direction) {
        double score = 0;
        for (int k = 0; k < point.length; k++) {
            score += (point[k] - mean[k]) * direction[k];
        }
        return score;
    }

    /** The rows to draw: all of a small table, or a fixed sample of a large one, drawn in proportion to mass. */
    public Measure sample() {
        return sample;
    }

    /** The {@link #plane}, and above two columns the {@link #space} as well. */
    public List<Chart> charts(String title, List<Layer> layers) {
        Chart plane = plane(title, layers);
        return columns.size() < 3 ? List.of(plane) : List.of(plane, space(title + ", in 3-D", layers));
    }

    /** A flat chart. */
    public Chart plane(String title, List<Layer> layers) {
        if (map) {
            return new Chart(
                    title,
                    List.of(Axis.linear(columns.get(0)), Axis.linear(columns.get(1))),
                    true,
                    layers.stream()
                            .map(layer -> layer.mapped(point -> Arrays.copyOf(point, 2)))
                            .toList());
        }
        return switch (columns.size()) {
            case 1 -> lanes(title, layers);
            case 2 -> asTheyAre(title, layers);
            default -> projected(title, layers, 2);
        };
    }

    /** A chart on three axes, for a table of three columns or more. */
    public Chart space(String title, List<Layer> layers) {
        if (columns.size() < 3) {
            throw new IllegalStateException("a table of " + columns.size() + " columns has no third axis");
        }
        return columns.size() == 3 ? asTheyAre(title, layers) : projected(title, layers, 3);
    }

    private Chart asTheyAre(String title, List<Layer> layers) {
        List<Axis> axes = new ArrayList<>();
        for (String column : columns) {
            axes.add(Axis.linear(column));
        }
        return new Chart(title, axes, comparable, layers);
    }

    private Chart projected(String title, List<Layer> layers, int count) {
        List<Layer> moved = new ArrayList<>();
        for (Layer layer : layers) {
            double[][] points = layer.coordinates();
            double[][] scores = new double[points.length][count];
            for (int j = 0; j < points.length; j++) {
                for (int k = 0; k < count; k++) {
                    scores[j][k] = score(points[j], directions.get(k));
                }
            }
            moved.add(layer.at(scores));
        }
        Chart chart = new Chart(title, principalAxes(count), false, moved);
        boolean thin = chart.span(0).width()
                > GREATEST_FLATNESS * chart.span(count - 1).width();
        return thin ? chart : chart.withEqualAspect();
    }

    // A cloud is spread evenly across its lane, so that its density shows.
    private Chart lanes(String title, List<Layer> layers) {
        List<String> names = new ArrayList<>();
        List<Layer> moved = new ArrayList<>();
        for (Layer layer : layers) {
            if (!names.contains(layer.name())) {
                names.add(layer.name());
            }
            double[][] points = layer.coordinates();
            double[][] placed = new double[points.length][];
            for (int j = 0; j < points.length; j++) {
                double spread = layer.kind() == Layer.MarkType.CLOUD ? (j * GOLDEN_RATIO) % 1 * 1.5 - 1 : 0;
                placed[j] = new double[] {points[j][0], names.indexOf(layer.name()) + spread};
            }
            moved.add(layer.at(placed));
        }
        return new Chart(title, List.of(Axis.linear(columns.get(0)), Axis.bare("")), false, moved);
    }
}
