package dev.kantor.report.chart;

import java.awt.AlphaComposite;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.util.Arrays;

/** Paints a layer whose points are pixels, as {@code marks.js} does in a browser. */
final class Marks {
    /** Groups differ in symbol as well as colour: a disc, then polygons of so many corners. */
    private static final int[] CORNERS = {0, 3, 4};

    private Marks() {}

    static void paint(Layer layer, Graphics2D shared) {
        Graphics2D pen = (Graphics2D) shared.create();
        pen.setColor(Color.decode(layer.colour().hex()));
        pen.setComposite(AlphaComposite.SrcOver.derive((float) layer.opacity()));
        switch (layer.kind()) {
            case CLOUD, POINTS -> paintPoints(layer, pen);
            case LINE -> paintLine(layer, pen);
            case BAND ->
                pen.fill(path(Arrays.stream(layer.coordinates())
                        .filter(Marks::isPlaced)
                        .toArray(double[][]::new)));
        }
        pen.dispose();
    }

    private static boolean isPlaced(double[] pixel) {
        return Double.isFinite(pixel[0] + pixel[1]);
    }

    private static void paintPoints(Layer layer, Graphics2D pen) {
        double[][] pixels = layer.coordinates();
        double largest = Arrays.stream(layer.sizes()).max().orElse(0);
        boolean grouped = layer.groups().length > 0;
        pen.setStroke(new BasicStroke(1));
        for (int i = 0; i < pixels.length; i++) {
            if (!isPlaced(pixels[i])) {
                continue;
            }
            double radius = Math.max(1.2, layer.radius() * (largest > 0 ? Math.sqrt(layer.sizes()[i] / largest) : 1));
            Shape symbol = symbol(pixels[i], radius, grouped ? CORNERS[layer.groups()[i] % CORNERS.length] : 0);
            pen.setColor(Color.decode((grouped ? Colour.nth(layer.groups()[i]) : layer.colour()).hex()));
            pen.fill(symbol);
            if (layer.kind() == Layer.MarkType.POINTS && radius > 3) {
                pen.setColor(Color.WHITE);
                pen.draw(symbol);
            }
        }
        for (int i = 0; layer.isNumbered() && i < pixels.length; i++) {
            paintNumber(i + 1, pixels[i][0] + layer.radius(), pixels[i][1] - layer.radius(), pen);
        }
    }

    private static void paintNumber(int number, double x, double y, Graphics2D pen) {
        Shape digits = Panel.TEXT
                .deriveFont(Font.BOLD)
                .createGlyphVector(pen.getFontRenderContext(), Integer.toString(number))
                .getOutline((float) x, (float) y);
        pen.setStroke(new BasicStroke(3, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
        pen.setColor(Color.WHITE);
        pen.draw(digits);
        pen.setColor(Panel.INK);
        pen.fill(digits);
    }

    private static Shape symbol(double[] centre, double radius, int corners) {
        if (corners == 0) {
            return new Ellipse2D.Double(centre[0] - radius, centre[1] - radius, 2 * radius, 2 * radius);
        }
        double[][] outline = new double[corners][];
        Arrays.setAll(outline, i -> new double[] {
            centre[0] + 1.35 * radius * Math.sin(2 * Math.PI * i / corners),
            centre[1] - 1.35 * radius * Math.cos(2 * Math.PI * i / corners)
        });
        Path2D polygon = path(outline);
        polygon.closePath();
        return polygon;
    }

    private static void paintLine(Layer layer, Graphics2D pen) {
        float[] dashes =
                switch (layer.stroke()) {
                    case SOLID, THIN -> null;
                    case DASHED -> new float[] {7, 5};
                    case DOTTED -> new float[] {0.5f, 4.5f};
                };
        float width = layer.stroke() == Layer.Stroke.THIN ? 1 : 2.2f;
        pen.setStroke(new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND, 1, dashes, 0));
        pen.draw(path(layer.coordinates()));
        if (layer.isDirected()) {
            paintArrowhead(layer.coordinates(), pen);
        }
    }

    private static void paintArrowhead(double[][] pixels, Graphics2D pen) {
        for (int i = pixels.length - 2; i >= 0; i--) {
            double[] end = pixels[pixels.length - 1];
            if (Math.hypot(end[0] - pixels[i][0], end[1] - pixels[i][1]) > 2) {
                pen.translate(end[0], end[1]);
                pen.rotate(Math.atan2(end[1] - pixels[i][1], end[0] - pixels[i][0]));
                pen.drawLine(0, 0, 12, 0);
                pen.fill(path(new double[][] {{24, 0}, {11, 6.5}, {11, -6.5}}));
                return;
            }
        }
    }

    private static Path2D path(double[][] pixels) {
        Path2D path = new Path2D.Double();
        for (int i = 0; i < pixels.length; i++) {
            if (isPlaced(pixels[i]) && i > 0 && isPlaced(pixels[i - 1])) {
                path.lineTo(pixels[i][0], pixels[i][1]);
            } else if (isPlaced(pixels[i])) {
                path.moveTo(pixels[i][0], pixels[i][1]);
            }
        }
        return path;
    }
}
