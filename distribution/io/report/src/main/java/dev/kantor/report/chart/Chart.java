package dev.kantor.report.chart;

import java.util.ArrayList;
import java.util.List;

/**
 * Layers, drawn in order, on two or three axes.
 *
 * @param equalAspect whether a unit is as long on every axis, so that distances look as they are
 */
public record Chart(String title, List<Axis> axes, boolean equalAspect, List<Layer> layers) {
    public Chart {
        axes = List.copyOf(axes);
        layers = List.copyOf(layers);
        if (axes.size() != 2 && axes.size() != 3) {
            throw new IllegalArgumentException("a chart has two or three axes, not " + axes.size());
        }
        for (Layer layer : layers) {
            double[][] points = layer.coordinates();
            if (points.length > 0 && points[0].length != axes.size()) {
                throw new IllegalArgumentException(
                        "points of " + points[0].length + " coordinates on " + axes.size() + " axes");
            }
        }
    }

    /** A chart with no layers yet. */
    public static Chart of(String title, Axis... axes) {
        return new Chart(title, List.of(axes), false, List.of());
    }

    public Chart withEqualAspect() {
        return new Chart(title, axes, true, layers);
    }

    /** This chart with more layers on top. */
    public Chart with(Layer... more) {
        List<Layer> all = new ArrayList<>(layers);
        all.addAll(List.of(more));
        return new Chart(title, axes, equalAspect, all);
    }

    /** The range of one axis that shows every point. */
    Span span(int index) {
        Axis axis = axes.get(index);
        double least = Double.POSITIVE_INFINITY;
        double greatest = Double.NEGATIVE_INFINITY;
        for (Layer layer : layers) {
            for (double[] point : layer.coordinates()) {
                double place = axis.place(point[index]);
                if (Double.isFinite(place)) {
                    least = Math.min(least, place);
                    greatest = Math.max(greatest, place);
                }
            }
        }
        return Span.around(least, greatest);
    }
}
