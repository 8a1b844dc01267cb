package dev.kantor.report.chart;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** One chart in a picture: its title, then its axes and layers, then its legend. */
final class Panel {
    static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);
    static final Color INK = Color.decode(Colour.BLACK.hex());
    static final Color SOFT = new Color(0x57606a);
    static final Color GRID = new Color(0xe9edf1);
    static final Color FRAME = new Color(0xc3cad2);

    private static final int MARGIN = 14;
    private static final int TITLE_HEIGHT = 32;
    private static final int LINE_HEIGHT = 18;
    private static final int SWATCH_WIDTH = 32;
    private static final int MOST_LEGEND_LINES = 10;

    private record LegendEntry(String name, String label, int left, int line) {}

    private Panel() {}

    static void paint(Chart chart, Graphics2D pen, int width, int height) {
        List<LegendEntry> legend = legend(chart, pen, width);
        int lines = legend.isEmpty() ? 0 : legend.get(legend.size() - 1).line() + 1;
        int legendTop = height - MARGIN / 2 - Math.min(lines, MOST_LEGEND_LINES) * LINE_HEIGHT;
        Graphics2D plot = (Graphics2D) pen.create(0, TITLE_HEIGHT, width, legendTop - TITLE_HEIGHT);
        UnaryOperator<double[]> toPixel = chart.axes().size() == 2
                ? PlaneAxes.paint(chart, plot, width, legendTop - TITLE_HEIGHT)
                : SpaceAxes.paint(chart, plot, width, legendTop - TITLE_HEIGHT);
        for (Layer layer : chart.layers()) {
            Marks.paint(layer.at(Arrays.stream(layer.coordinates()).map(toPixel).toArray(double[][]::new)), plot);
        }
        plot.dispose();
        for (LegendEntry entry : legend) {
            paint(entry, chart, pen, legendTop + entry.line() * LINE_HEIGHT + LINE_HEIGHT / 2);
        }
        pen.setColor(INK);
        pen.setFont(TEXT.deriveFont(Font.BOLD, 14));
        pen.drawString(shortened(chart.title(), pen, width - 2 * MARGIN), MARGIN, TITLE_HEIGHT - 8);
    }

    private static List<LegendEntry> legend(Chart chart, Graphics2D pen, int width) {
        List<LegendEntry> entries = new ArrayList<>();
        int left = MARGIN;
        int line = 0;
        for (String name : chart.layers().stream().map(Layer::name).distinct().toList()) {
            if (name.isEmpty()) {
                continue;
            }
            String label = shortened(name, pen, width - SWATCH_WIDTH - 3 * MARGIN);
            int room = SWATCH_WIDTH + pen.getFontMetrics().stringWidth(label) + MARGIN;
            if (left + room > width) {
                left = MARGIN;
                line++;
            }
            entries.add(new LegendEntry(name, label, left, line));
            left += room;
        }
        return entries;
    }

    private static void paint(LegendEntry entry, Chart chart, Graphics2D pen, int middle) {
        for (Layer layer : chart.layers()) {
            if (layer.name().equals(entry.name())) {
                Marks.paint(swatch(layer, entry.left(), middle), pen);
            }
        }
        pen.setColor(INK);
        pen.drawString(entry.label(), entry.left() + SWATCH_WIDTH, middle + 4);
    }

    private static Layer swatch(Layer layer, double x, double y) {
        double[][] three = {{x + 4, y}, {x + 13, y}, {x + 22, y}};
        double[][] top = {{x, y - 5}, {x + 26, y - 5}};
        double[][] bottom = {{x, y + 5}, {x + 26, y + 5}};
        Layer swatch =
                switch (layer.kind()) {
                    case LINE -> Layer.line("", new double[][] {{x, y}, {x + 26, y}});
                    case BAND -> Layer.band("", top, bottom);
                    case CLOUD, POINTS ->
                        layer.groups().length > 0
                                ? Layer.points("", three).grouped(new int[] {0, 1, 2})
                                : Layer.points("", new double[][] {three[1]});
                };
        return swatch.coloured(layer.colour()).stroked(layer.stroke());
    }

    /** The text, cut to fit {@code room} in the pen's font. */
    static String shortened(String text, Graphics2D pen, int room) {
        String shown = text.substring(0, Math.min(text.length(), room));
        while (shown.length() > 2 && pen.getFontMetrics().stringWidth(shown) > room) {
            shown = shown.substring(0, shown.length() - 2) + "…";
        }
        return shown;
    }
}
