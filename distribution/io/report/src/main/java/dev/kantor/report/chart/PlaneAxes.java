package dev.kantor.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;

/**
 * Two axes with their ticks and grid, laid out by XChart.
 *
 * <p>XChart gives all points of a chart one size and has no equal aspect. So it plots only the corners, whose pixels
 * then tell where any other point belongs.
 */
final class PlaneAxes {
    /** Tick labels change the room that is left, so the aspect is corrected more than once. */
    private static final int ASPECT_PASSES = 3;

    private PlaneAxes() {}

    /** Paints the axes, and returns the map from a point to its pixel. */
    static UnaryOperator<double[]> paint(Chart chart, Graphics2D pen, int width, int height) {
        Span[] spans = {chart.span(0), chart.span(1)};
        Corners corners = paint(chart, spans, pen, width, height);
        for (int pass = 0; chart.equalAspect() && pass < ASPECT_PASSES; pass++) {
            double unit = Math.max(spans[0].width() / corners.size(0), spans[1].width() / corners.size(1));
            spans[0] = spans[0].withWidth(unit * corners.size(0));
            spans[1] = spans[1].withWidth(unit * corners.size(1));
            corners = paint(chart, spans, pen, width, height);
        }
        Corners last = corners;
        return point -> last.pixel(
                spans[0].share(chart.axes().get(0).place(point[0])),
                spans[1].share(chart.axes().get(1).place(point[1])));
    }

    private static Corners paint(Chart chart, Span[] spans, Graphics2D pen, int width, int height) {
        Axis across = chart.axes().get(0);
        Axis up = chart.axes().get(1);
        XYChart frame = new XYChart(width, height);
        frame.setXAxisTitle(Panel.shortened(across.title(), pen, width - 100));
        frame.setYAxisTitle(Panel.shortened(up.title(), pen, height - 80));
        XYStyler style = plain(frame.getStyler());
        style.setXAxisTicksVisible(across.scale() != Axis.Scale.BARE)
                .setYAxisTicksVisible(up.scale() != Axis.Scale.BARE)
                .setPlotGridVerticalLinesVisible(across.scale() != Axis.Scale.BARE)
                .setPlotGridHorizontalLinesVisible(up.scale() != Axis.Scale.BARE)
                .setXAxisLogarithmic(across.scale() == Axis.Scale.LOG)
                .setYAxisLogarithmic(up.scale() == Axis.Scale.LOG)
                .setXAxisLogarithmicDecadeOnly(spans[0].width() > 1.5)
                .setYAxisLogarithmicDecadeOnly(spans[1].width() > 1.5);
        if (across.scale() == Axis.Scale.LINEAR) {
            style.setxAxisTickLabelsFormattingFunction(spans[0]::label);
        }
        if (up.scale() == Axis.Scale.LINEAR) {
            style.setyAxisTickLabelsFormattingFunction(spans[1]::label);
        }
        Corners corners = new Corners();
        frame.addSeries("corners", ends(across, spans[0]), ends(up, spans[1]))
                .setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                .setMarker(corners);
        Graphics2D copy = (Graphics2D) pen.create();
        frame.paint(copy, width, height);
        copy.dispose();
        return corners;
    }

    // The third value keeps XChart from taking the values for evenly spaced categories, each with a tick.
    private static double[] ends(Axis axis, Span span) {
        return new double[] {axis.valueAt(span.low()), axis.valueAt(span.high()), axis.valueAt(span.middle())};
    }

    private static XYStyler plain(XYStyler style) {
        style.setLegendVisible(false)
                .setChartTitleVisible(false)
                .setChartBackgroundColor(Color.WHITE)
                .setChartFontColor(Panel.INK)
                .setPlotBorderColor(Panel.FRAME)
                .setPlotContentSize(0.999)
                .setChartPadding(12);
        style.setLocale(Locale.ROOT)
                .setAxisTitleFont(Panel.TEXT)
                .setAxisTickLabelsFont(Panel.TEXT.deriveFont(11f))
                .setAxisTickLabelsColor(Panel.SOFT)
                .setAxisTicksLineVisible(false)
                .setAxisTicksMarksVisible(false)
                .setPlotTicksMarksVisible(false)
                .setPlotMargin(0)
                .setPlotGridLinesColor(Panel.GRID)
                .setPlotGridLinesStroke(new BasicStroke(1));
        return style;
    }

    /** A marker that draws nothing, and notes where it was asked to. */
    private static final class Corners extends Marker {
        private final List<double[]> pixels = new ArrayList<>();

        @Override
        public void paint(Graphics2D pen, double x, double y, int size) {
            pixels.add(new double[] {x, y});
        }

        double size(int axis) {
            return Math.abs(pixels.get(1)[axis] - pixels.get(0)[axis]);
        }

        double[] pixel(double shareAcross, double shareUp) {
            return new double[] {pixels.get(0)[0] + shareAcross * size(0), pixels.get(0)[1] - shareUp * size(1)};
        }
    }
}
