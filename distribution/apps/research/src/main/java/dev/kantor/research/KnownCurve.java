package dev.kantor.research;

import dev.kantor.orchestrator.Suggestions;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Curves from which noisy samples are drawn, each as a map from a uniform number between zero and one. */
public enum KnownCurve {
    PARABOLA,
    STEP,
    CUBIC,
    SPIRAL,
    HELIX,
    RING,
    /** A smooth curve in ten columns, each a cosine of a higher frequency and a smaller amplitude than the last. */
    WAVE;

    private static final int WAVE_COLUMNS = 10;

    /** The curve of this id, or an error that suggests one. */
    public static KnownCurve named(String id) {
        return Arrays.stream(values())
                .filter(curve -> curve.id().equals(id))
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown("shape", id, ids()));
    }

    public static List<String> ids() {
        return Arrays.stream(values()).map(KnownCurve::id).toList();
    }

    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    public List<String> columns() {
        int dimension = at(0).length;
        return dimension <= 3
                ? List.of("x", "y", "z").subList(0, dimension)
                : IntStream.rangeClosed(1, dimension).mapToObj(k -> "x" + k).toList();
    }

    /** The point at {@code t}. Strict arithmetic gives a seed the same sample on every machine. */
    public double[] at(double t) {
        double centred = 2 * t - 1;
        return switch (this) {
            case PARABOLA -> new double[] {centred, centred * centred};
            case CUBIC -> new double[] {centred, centred * centred * centred};
            case STEP -> step(3 * t);
            // The square root spreads the points evenly along the arc.
            case SPIRAL -> polar(0.25 + 1.75 * Math.sqrt(t), 0.25 + 1.75 * Math.sqrt(t));
            case HELIX -> new double[] {polar(1, 2 * t)[0], polar(1, 2 * t)[1], 2 * t};
            case RING -> polar(1, t);
            case WAVE ->
                IntStream.rangeClosed(1, WAVE_COLUMNS)
                        .mapToDouble(k -> StrictMath.cos(k * t * Math.PI / 3) / Math.sqrt(k))
                        .toArray();
        };
    }

    private static double[] step(double arc) {
        if (arc < 1) {
            return new double[] {arc - 1, 0};
        }
        return arc < 2 ? new double[] {0, arc - 1} : new double[] {arc - 2, 1};
    }

    private static double[] polar(double radius, double turns) {
        return new double[] {radius * StrictMath.cos(2 * Math.PI * turns), radius * StrictMath.sin(2 * Math.PI * turns)
        };
    }
}
