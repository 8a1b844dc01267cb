package dev.kantor.report;

import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.trend.BranchTrends;
import dev.kantor.orchestrator.trend.Trend;
import dev.kantor.orchestrator.trend.Trends;
import dev.kantor.report.chart.Axis;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import dev.kantor.report.chart.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A chart for each carried column: its rows, its trend, and a band of two standard errors. */
final class TrendCharts {
    private static final int MOST_CHARTS = 60;
    private static final int MOST_NAMED_LINES = 14;
    private static final int MOST_POINTS = 400;

    private TrendCharts() {}

    static void addTo(Page page, Trends trends) {
        if (trends.carried().isEmpty()) {
            return;
        }
        int shown = Math.min(MOST_CHARTS, trends.carried().size());
        page.heading("Trends")
                .charts(IntStream.range(0, shown)
                        .mapToObj(k -> chart(trends, k))
                        .toList())
                .caption("Each column is smoothed along the fit, at steps of " + Numbers.brief(trends.step())
                        + ". A band reaches two standard errors to either side, and takes the rows' positions as given."
                        + " Rows past an end are drawn on its continuation."
                        + (shown < trends.carried().size()
                                ? " These are the first " + shown + "; curve.csv has all."
                                : ""));
    }

    private static Chart chart(Trends trends, int column) {
        List<double[]> rows = new ArrayList<>();
        List<Layer> lines = new ArrayList<>();
        int count = trends.branches().size();
        for (int b = 0; b < count; b++) {
            BranchTrends branch = trends.branches().get(b);
            Trend trend = branch.trends().get(column);
            String name = count <= MOST_NAMED_LINES ? name(branch) : "trends";
            Colour colour = Colour.nth(b);
            rows.addAll(List.of(trend.sample()));
            layers(name, branch.steps().positions(), trend).forEach(layer -> lines.add(layer.coloured(colour)));
        }
        String title = trends.carried().get(column);
        return Chart.of(title, Axis.linear("position"), Axis.linear(title))
                .with(Layer.cloud("rows", rows.toArray(double[][]::new)).coloured(Colour.LIGHT_GREY))
                .with(lines.toArray(Layer[]::new));
    }

    private static String name(BranchTrends line) {
        String name = Stream.concat(
                        line.group().stream(), line.steps().branch().stream().mapToObj(b -> "branch " + (b + 1)))
                .collect(Collectors.joining(", "));
        return name.isEmpty() ? "trend" : name;
    }

    /** The line, and a band for each stretch without a gap. */
    private static List<Layer> layers(String name, double[] positions, Trend trend) {
        double[] values = trend.values();
        double[] errors = trend.standardErrors();
        int count = Math.min(MOST_POINTS, positions.length);
        List<Layer> layers = new ArrayList<>();
        List<double[]> low = new ArrayList<>();
        List<double[]> high = new ArrayList<>();
        double[][] line = new double[count][];
        for (int point = 0; point < count; point++) {
            int i = (int) ((long) point * (positions.length - 1) / Math.max(1, count - 1));
            line[point] = new double[] {positions[i], values[i]};
            boolean known = Double.isFinite(errors[i]);
            if (known) {
                low.add(new double[] {positions[i], values[i] - 2 * errors[i]});
                high.add(new double[] {positions[i], values[i] + 2 * errors[i]});
            }
            if ((!known || point == count - 1) && !low.isEmpty()) {
                layers.add(Layer.band(name, low.toArray(double[][]::new), high.toArray(double[][]::new)));
                low.clear();
                high.clear();
            }
        }
        layers.add(Layer.line(name, line));
        return layers;
    }
}
