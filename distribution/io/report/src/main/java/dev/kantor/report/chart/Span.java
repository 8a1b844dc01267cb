package dev.kantor.report.chart;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.stream.IntStream;

/** The range of an axis that a chart shows. A "place" is a coordinate along the axis: a logarithm, on a log scale. */
record Span(double low, double high) {
    private static final double MARGIN = 0.05;

    /** The given range with a margin. It has a positive width even for one value, or for none. */
    static Span around(double least, double greatest) {
        if (least > greatest) {
            return new Span(0, 1);
        }
        double size = Math.max(Math.abs(least), Math.abs(greatest));
        double width = greatest - least;
        double margin = width > 1e-13 * size ? MARGIN * width : size > 0 ? MARGIN * size : 1;
        return new Span(least - margin, greatest + margin);
    }

    double width() {
        return high - low;
    }

    double middle() {
        return low + width() / 2;
    }

    /** How far along the span a place lies, from zero to one. */
    double share(double place) {
        return (place - low) / width();
    }

    /** Two to five round places within the span. */
    double[] roundPlaces() {
        double power = Math.pow(10, Math.floor(Math.log10(width() / 2)));
        double steps = width() / power;
        double step = power * (steps < 5 ? 1 : steps < 10 ? 2 : 5);
        return IntStream.range(0, 5)
                .mapToDouble(i -> (Math.ceil(low / step) + i) * step)
                .filter(place -> place <= high)
                .toArray();
    }

    /** A place as text, with the digits that tell it from its neighbours in the span. */
    String label(double place) {
        int decimals = 3 - (int) Math.floor(Math.log10(width()));
        BigDecimal rounded = BigDecimal.valueOf(place)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .stripTrailingZeros();
        String plain = rounded.toPlainString();
        String text = plain.length() <= rounded.precision() + 6 ? plain : rounded.toString();
        return text.replace("E+", "e").replace('E', 'e').replace('-', '−');
    }

    Span withWidth(double width) {
        return new Span(middle() - width / 2, middle() + width / 2);
    }
}
