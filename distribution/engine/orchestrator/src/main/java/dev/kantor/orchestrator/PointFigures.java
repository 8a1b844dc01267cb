package dev.kantor.orchestrator;

import dev.kantor.api.Figure;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Figures that are places, and so change coordinates as atoms do. */
final class PointFigures {
    private static final int MOST_SHOWN = 10;

    private PointFigures() {}

    /** Whether every point among the figures has this many coordinates. */
    static boolean haveWidth(List<Figure> figures, int columns) {
        return figures.stream()
                .filter(Figure::isPoint)
                .allMatch(point -> point.rows().get(0).size() == columns);
    }

    /** A point in other coordinates; any other figure as it is. */
    static Figure mapped(Figure figure, UnaryOperator<double[]> change) {
        return figure.isPoint()
                ? Figure.point(figure.name(), figure.label(), change.apply(coordinates(figure)))
                : figure;
    }

    /** Such as "x = 100.25, y = -50". */
    static String text(Figure point, Model model) {
        double[] place = coordinates(point);
        return IntStream.range(0, Math.min(MOST_SHOWN, place.length))
                .mapToObj(k -> model.tableColumns().get(k) + " = "
                        + Numbers.digits(place[k], digits(place[k], spread(model, k))))
                .collect(Collectors.joining(", ", "", place.length > MOST_SHOWN ? ", and more in model.json" : ""));
    }

    /** Four digits, and more for a coordinate so far from zero that four would not place it among the rows. */
    private static int digits(double coordinate, double spread) {
        return (int) Math.min(15, 4 + Math.max(0, Math.ceil(StrictMath.log10(Math.abs(coordinate) / spread))));
    }

    /** The root of the rows' total variance, in the unit of one of the table's columns, or in degrees on a sphere. */
    private static double spread(Model model, int column) {
        double fitted =
                Math.sqrt(Math.max(Double.MIN_NORMAL, model.certificate().dataVariance()));
        return model.sphere()
                .map(sphere -> Math.toDegrees(fitted / sphere.radius()))
                .orElseGet(() -> fitted * model.divisors()[column]);
    }

    private static double[] coordinates(Figure point) {
        return point.rows().get(0).stream().mapToDouble(Double::doubleValue).toArray();
    }
}
