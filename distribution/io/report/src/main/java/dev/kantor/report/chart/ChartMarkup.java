package dev.kantor.report.chart;

import java.util.Base64;
import java.util.Locale;

/**
 * Writes a chart as the elements that {@code chart.js} draws.
 *
 * <p>All data lies in attributes and none in a script, so HTML's one way of escaping covers it. Numbers travel as
 * their bits in Base64, which is exact and far quicker than printing them.
 */
final class ChartMarkup {
    private ChartMarkup() {}

    static void write(Chart chart, Markup html) {
        html.raw("<figure class=\"chart\"").raw(chart.equalAspect() ? " data-equal>" : ">");
        html.element("figcaption", chart.title()).raw("\n");
        for (int k = 0; k < chart.axes().size(); k++) {
            Span span = chart.span(k);
            html.raw("<template class=\"axis\"")
                    .attribute("data-title", chart.axes().get(k).title())
                    .attribute("data-scale", word(chart.axes().get(k).scale()));
            numbers("data-span", new double[][] {{span.low(), span.high()}}, html);
            html.raw("></template>\n");
        }
        for (Layer layer : chart.layers()) {
            write(layer, html);
        }
        html.raw("<noscript>This chart needs JavaScript.</noscript></figure>\n");
    }

    private static void write(Layer layer, Markup html) {
        html.raw("<template class=\"layer\"")
                .attribute("data-kind", word(layer.kind()))
                .attribute("data-name", layer.name())
                .attribute("data-colour", layer.colour().hex())
                .attribute("data-stroke", word(layer.stroke()))
                .attribute("data-size-name", layer.sizeName())
                .raw(layer.isDirected() ? " data-directed" : "")
                .raw(layer.isNumbered() ? " data-numbered" : "");
        numbers("data-look", new double[][] {{layer.radius(), layer.opacity()}}, html);
        numbers("data-points", layer.coordinates(), html);
        numbers("data-sizes", new double[][] {layer.sizes()}, html);
        html.raw(" data-groups=\"");
        for (int group : layer.groups()) {
            html.raw(Integer.toString(group)).raw(" ");
        }
        html.raw("\"></template>\n");
    }

    /** The colours of the groups, for the script. */
    static String palette() {
        StringBuilder palette = new StringBuilder(Colour.nth(0).hex());
        for (int i = 1; Colour.nth(i) != Colour.nth(0); i++) {
            palette.append(' ').append(Colour.nth(i).hex());
        }
        return palette.toString();
    }

    private static void numbers(String name, double[][] rows, Markup html) {
        byte[] bytes = new byte[rows.length == 0 ? 0 : rows.length * rows[0].length * Double.BYTES];
        int at = 0;
        for (double[] row : rows) {
            for (double value : row) {
                long bits = Double.doubleToLongBits(value);
                for (int shift = 56; shift >= 0; shift -= 8) {
                    bytes[at++] = (byte) (bits >>> shift);
                }
            }
        }
        html.raw(" ")
                .raw(name)
                .raw("=\"")
                .raw(Base64.getEncoder().encodeToString(bytes))
                .raw("\"");
    }

    private static String word(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
