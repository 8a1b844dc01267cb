package dev.kantor.domains.clusters;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The least and the greatest size of a cluster, in rows or summed weights.
 *
 * <p>Where every weight is whole, so is the size of any set of rows, and the bounds are rounded inwards. No cluster is
 * left empty: it has at least one row, or the weight of the lightest.
 */
final class SizeRange {
    static final String MIN = "min-size";
    static final String MAX = "max-size";

    private static final double ROUNDING = 1e-12;

    private final OptionalDouble min;
    private final OptionalDouble max;
    private final double total;
    private final boolean whole;
    private final double lightest;
    private final double least;
    private final double greatest;

    private SizeRange(OptionalDouble min, OptionalDouble max, Measure rows) {
        this.min = min;
        this.max = max;
        total = rows.totalWeight();
        double[] weights =
                Arrays.stream(rows.masses()).map(mass -> mass * total).toArray();
        whole = Arrays.stream(weights).allMatch(weight -> Math.abs(weight - Math.rint(weight)) <= ROUNDING * weight);
        lightest = Arrays.stream(weights).min().orElseThrow();
        least = whole ? Math.max(1, Math.ceil(min.orElse(0))) : min.orElse(0);
        greatest = whole ? Math.floor(max.orElse(2 * total)) : max.orElse(total);
        if (min.orElse(0) > max.orElse(Double.POSITIVE_INFINITY)) {
            throw new InputException(typed(MIN, min) + " is more than " + typed(MAX, max) + ". Exchange them.");
        }
        if (max.isPresent() && (greatest == 0 || least > greatest)) {
            throw new InputException((min.isPresent() ? typed(MIN, min) + " and " : "") + typed(MAX, max)
                    + ": no cluster can have such a size. Sizes are in rows or summed weights, not in shares.");
        }
    }

    /** The range, if either bound is given. */
    static Optional<SizeRange> of(Arguments given, Measure rows) {
        return given.number(MIN).isEmpty() && given.number(MAX).isEmpty()
                ? Optional.empty()
                : Optional.of(new SizeRange(given.number(MIN), given.number(MAX), rows));
    }

    /** Adds the bounds that were given. */
    Arguments addTo(Arguments arguments) {
        Arguments withMin = min.isPresent() ? arguments.with(MIN, min.getAsDouble()) : arguments;
        return max.isPresent() ? withMin.with(MAX, max.getAsDouble()) : withMin;
    }

    /** The number of clusters nearest to {@code wanted} that can have these sizes, if any up to {@code limit} can. */
    int nearestCount(int wanted, int limit) {
        return (int) Math.min(limit, Math.max(fewest(), Math.min(most(), wanted)));
    }

    /** The bounds as shares of the total; or a refusal with the arithmetic, if so many clusters cannot meet them. */
    MassBounds bounds(int atoms, int limit) {
        String table = (whole ? "the table has " : "the weights add up to ") + plain(total) + ". ";
        if (atoms > most()) {
            throw new InputException((min.isPresent() ? typed(MIN, min) : "No cluster may be empty") + ": "
                    + product(atoms, "at least", least) + ", and " + table
                    + (total >= atoms || !whole ? "Use --min-size " + share(atoms, false) + " or less" : "Use fewer")
                    + counts(limit));
        }
        if (atoms < fewest()) {
            throw new InputException(typed(MAX, max) + ": " + product(atoms, "at most", greatest) + ", and " + table
                    + "Use --max-size " + share(atoms, true) + " or more" + counts(limit));
        }
        double[] lower = new double[atoms];
        double[] upper = new double[atoms];
        Arrays.fill(lower, Math.min(1.0 / atoms, (least > 0 ? least : lightest) / total));
        Arrays.fill(upper, Math.max(1.0 / atoms, Math.min(1, greatest / total)));
        return MassBounds.of(lower, upper);
    }

    private double fewest() {
        return Math.max(1, Math.ceil(total / greatest * (1 - ROUNDING)));
    }

    private double most() {
        return Math.floor(total / least * (1 + ROUNDING));
    }

    private String counts(int limit) {
        double most = Math.min(limit, most());
        if (fewest() > most) {
            return ".";
        }
        return ", or --atoms " + (fewest() == most ? "" : "from " + plain(fewest()) + " to ") + plain(most) + ".";
    }

    private String product(int atoms, String side, double size) {
        return atoms + (atoms == 1 ? " cluster of " : " clusters of ") + side + " " + plain(size)
                + (whole ? size == 1 ? " row" : " rows" : "") + (atoms == 1 ? " holds " : " hold ") + side + " "
                + plain(atoms * size);
    }

    // An equal share, rounded to the side on which it works.
    private String share(int atoms, boolean up) {
        double share = total / atoms * (up ? 1 - ROUNDING / 2 : 1 + ROUNDING / 2);
        double unit = whole ? 1 : Math.pow(10, Math.floor(Math.log10(share)) - 3);
        return plain(unit * (up ? Math.ceil(share / unit) : Math.floor(share / unit)));
    }

    private static String typed(String name, OptionalDouble value) {
        return "--" + name + " " + plain(value.orElseThrow());
    }

    private static String plain(double value) {
        return BigDecimal.valueOf(Math.min(value, Double.MAX_VALUE))
                .round(new MathContext(12))
                .stripTrailingZeros()
                .toPlainString();
    }
}
