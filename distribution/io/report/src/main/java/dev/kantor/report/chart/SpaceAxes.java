package dev.kantor.report.chart;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.util.Arrays;
import java.util.function.UnaryOperator;

/** Three axes, as the far walls of a box seen from the angle at which the HTML chart opens. */
final class SpaceAxes {
    private static final double TURN = -0.6;
    private static final double TILT = 0.42;
    /** The corner of the box that is farthest from the eye; the box runs from -1/2 to 1/2. */
    private static final double[] FAR = {-0.5, 0.5, -0.5};
    /** For each axis, the other axis at whose near end its labels stand. */
    private static final int[] LABELLED_BY = {1, 0, 1};

    private final Chart chart;
    private final Graphics2D pen;
    private final Span[] spans = new Span[3];
    private final double[] sides = new double[3];
    private final double[] origin;
    private final double gain;

    private SpaceAxes(Chart chart, Graphics2D pen, int width, int height) {
        this.chart = chart;
        this.pen = pen;
        Arrays.setAll(spans, chart::span);
        double longest = Arrays.stream(spans).mapToDouble(Span::width).max().orElseThrow();
        if (chart.equalAspect()) {
            Arrays.setAll(spans, k -> spans[k].withWidth(Math.max(spans[k].width(), longest / 3)));
        }
        Arrays.setAll(sides, k -> chart.equalAspect() ? spans[k].width() / longest : 1);
        double floor = Math.hypot(sides[0], sides[1]);
        this.gain = Math.min((width - 150) / floor, (height - 66) / (0.92 * sides[2] + 0.42 * floor));
        this.origin = new double[] {width / 2.0 + 14, height / 2.0 - 18};
    }

    /** Paints the axes, and returns the map from a point to its pixel. */
    static UnaryOperator<double[]> paint(Chart chart, Graphics2D pen, int width, int height) {
        SpaceAxes axes = new SpaceAxes(chart, pen, width, height);
        for (int k = 0; k < 3; k++) {
            axes.paintWalls(k);
            axes.paintLabels(k);
        }
        return axes::pixel;
    }

    private double[] pixel(double[] point) {
        double[] inBox = new double[3];
        Arrays.setAll(inBox, k -> spans[k].share(chart.axes().get(k).place(point[k])) - 0.5);
        return see(inBox);
    }

    private double[] see(double[] inBox) {
        double x = inBox[0] * sides[0] * gain;
        double y = inBox[1] * sides[1] * gain;
        double away = x * Math.sin(TURN) + y * Math.cos(TURN);
        return new double[] {
            origin[0] + x * Math.cos(TURN) - y * Math.sin(TURN),
            origin[1] - inBox[2] * sides[2] * gain * Math.cos(TILT) - away * Math.sin(TILT)
        };
    }

    /** The pixel of a place on axis k, on the edge at the near end of axis {@code near}: the far edge if that is k. */
    private double[] on(int k, double place, int near) {
        double[] inBox = FAR.clone();
        inBox[near] = -FAR[near];
        inBox[k] = spans[k].share(place) - 0.5;
        return see(inBox);
    }

    private void paintWalls(int k) {
        pen.setStroke(new BasicStroke(1));
        for (int near = 0; near < 3; near++) {
            for (double tick : spans[k].roundPlaces()) {
                rule(on(k, tick, k), on(k, tick, near), Panel.GRID);
            }
            rule(on(k, spans[k].low(), near), on(k, spans[k].high(), near), Panel.FRAME);
        }
    }

    private void rule(double[] from, double[] to, Color colour) {
        pen.setColor(colour);
        pen.draw(new Line2D.Double(from[0], from[1], to[0], to[1]));
    }

    private void paintLabels(int k) {
        Axis axis = chart.axes().get(k);
        double[] from = on(k, spans[k].low(), LABELLED_BY[k]);
        double[] to = on(k, spans[k].high(), LABELLED_BY[k]);
        double along = Math.atan2(to[1] - from[1], to[0] - from[0]);
        double outward = along + (k == 2 ? -Math.PI / 2 : Math.PI / 2);
        double gap = 10;
        for (double tick : axis.scale() == Axis.Scale.BARE ? new double[0] : spans[k].roundPlaces()) {
            String label = (axis.scale() == Axis.Scale.LOG ? "10^" : "") + spans[k].label(tick);
            double room =
                    10 + Math.abs(Math.cos(outward)) * pen.getFontMetrics().stringWidth(label) / 2;
            write(label, Panel.SOFT, beside(on(k, tick, LABELLED_BY[k]), outward, room), 0);
            gap = Math.max(gap, room);
        }
        double[] middle = on(k, spans[k].middle(), LABELLED_BY[k]);
        write(Panel.shortened(axis.title(), pen, 240), Panel.INK, beside(middle, outward, 2 * gap + 6), along);
    }

    private static double[] beside(double[] pixel, double angle, double distance) {
        return new double[] {pixel[0] + distance * Math.cos(angle), pixel[1] + distance * Math.sin(angle)};
    }

    private void write(String text, Color colour, double[] centre, double angle) {
        Graphics2D turned = (Graphics2D) pen.create();
        turned.translate(centre[0], centre[1]);
        turned.rotate(angle);
        turned.setColor(colour);
        turned.drawString(text, -pen.getFontMetrics().stringWidth(text) / 2f, 4);
        turned.dispose();
    }
}
