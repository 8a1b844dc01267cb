package dev.kantor.report.chart;

import java.util.Arrays;
import java.util.function.UnaryOperator;

/**
 * Points, a line or a band in a chart. Immutable, though it shares the caller's arrays.
 *
 * <p>Layers of one name share an entry in the legend, and a layer with an empty name has none. A point with a
 * coordinate that is not finite is left out, and breaks a line there.
 */
public final class Layer {
    /** How a line is drawn. */
    public enum Stroke {
        SOLID,
        DASHED,
        DOTTED,
        THIN
    }

    enum MarkType {
        /** Many small translucent points. */
        CLOUD,
        /** Opaque points. */
        POINTS,
        LINE,
        /** A filled outline. */
        BAND
    }

    private final MarkType kind;
    private final String name;
    private final double[][] points;
    private Colour colour;
    private Stroke stroke = Stroke.SOLID;
    private boolean directed;
    private boolean numbered;
    private String sizeName = "";
    private double[] sizes = {};
    private int[] groups = {};

    private Layer(MarkType kind, String name, double[][] points, Colour colour) {
        this.kind = kind;
        this.name = name;
        this.points = points;
        this.colour = colour;
    }

    /** Small grey dots, fainter the more there are: the data behind the other layers. */
    public static Layer cloud(String name, double[][] points) {
        return new Layer(MarkType.CLOUD, name, points, Colour.GREY);
    }

    public static Layer points(String name, double[][] points) {
        return new Layer(MarkType.POINTS, name, points, Colour.BLUE);
    }

    /** Points whose areas are in proportion to {@code sizes}, a quantity called {@code sizeName}. */
    public static Layer sized(String name, double[][] points, String sizeName, double[] sizes) {
        Layer layer = points(name, points);
        layer.requireOneForEachPoint(sizes.length);
        layer.sizeName = sizeName;
        layer.sizes = sizes;
        return layer;
    }

    public static Layer line(String name, double[][] points) {
        return new Layer(MarkType.LINE, name, points, Colour.BLUE);
    }

    /** The area between two lines that run the same way. */
    public static Layer band(String name, double[][] oneSide, double[][] otherSide) {
        double[][] outline = Arrays.copyOf(oneSide, oneSide.length + otherSide.length);
        for (int i = 0; i < otherSide.length; i++) {
            outline[outline.length - 1 - i] = otherSide[i];
        }
        return new Layer(MarkType.BAND, name, outline, Colour.BLUE);
    }

    public Layer coloured(Colour value) {
        Layer layer = at(points);
        layer.colour = value;
        return layer;
    }

    public Layer stroked(Stroke value) {
        Layer layer = at(points);
        layer.stroke = value;
        return layer;
    }

    /** The line with an arrowhead at its end. */
    public Layer directed() {
        Layer layer = at(points);
        layer.directed = true;
        return layer;
    }

    /** The points with their numbers, from one, written beside them. */
    public Layer numbered() {
        Layer layer = at(points);
        layer.numbered = true;
        return layer;
    }

    /** Each point in the colour and the symbol of its group, counted from zero. */
    public Layer grouped(int[] groupOfPoint) {
        requireOneForEachPoint(groupOfPoint.length);
        Layer layer = at(points);
        layer.groups = groupOfPoint;
        return layer;
    }

    /** The same layer with each point moved. */
    public Layer mapped(UnaryOperator<double[]> move) {
        return at(Arrays.stream(points).map(move).toArray(double[][]::new));
    }

    /** The same layer with its points moved. */
    Layer at(double[][] moved) {
        Layer layer = new Layer(kind, name, moved, colour);
        layer.stroke = stroke;
        layer.directed = directed;
        layer.numbered = numbered;
        layer.sizeName = sizeName;
        layer.sizes = sizes;
        layer.groups = groups;
        return layer;
    }

    private void requireOneForEachPoint(int count) {
        if (count != points.length) {
            throw new IllegalArgumentException(count + " values for " + points.length + " points");
        }
    }

    MarkType kind() {
        return kind;
    }

    String name() {
        return name;
    }

    double[][] coordinates() {
        return points;
    }

    Colour colour() {
        return colour;
    }

    Stroke stroke() {
        return stroke;
    }

    boolean isDirected() {
        return directed;
    }

    boolean isNumbered() {
        return numbered;
    }

    String sizeName() {
        return sizeName;
    }

    /** Empty when all points are alike. */
    double[] sizes() {
        return sizes;
    }

    /** Empty when all points have the layer's colour. */
    int[] groups() {
        return groups;
    }

    /** The radius of the largest point, in pixels. It shrinks as points crowd. */
    double radius() {
        double root = Math.sqrt(points.length);
        if (kind == MarkType.CLOUD) {
            return Math.max(1.6, Math.min(3.5, 1.2 + 30 / root));
        }
        return sizes.length == 0 ? Math.max(2, Math.min(4, 40 / root)) : Math.max(2, Math.min(9, 32 / root));
    }

    double opacity() {
        return switch (kind) {
            case CLOUD -> Math.max(0.35, Math.min(0.85, 20 / Math.sqrt(points.length)));
            case BAND -> 0.25;
            case POINTS, LINE -> 1;
        };
    }
}
