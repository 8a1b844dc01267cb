package dev.kantor.orchestrator;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The warning that one column varies far more than the others, with the remedy that suits it.
 *
 * <p>Standardising is right only where the units differ. On coordinates it magnifies the noise across a straight road,
 * and beside a timestamp it does the same and still fits the time. Names and magnitudes are the only clues to units.
 */
final class ColumnScaleWarning {
    private static final double DECIDING_RATIO = 10;
    private static final String CARTESIAN = "xyz";

    /** The years 1989 to 2103, in seconds since 1970. */
    private static final double EARLIEST = 6e8;

    private static final double LATEST = 4.2e9;

    private static final Pattern TIME = Pattern.compile("(.*[_ .])?(timestamp|datetime|epoch|unixtime)([_ .].*)?");
    private static final Pattern STATED_UNIT =
            Pattern.compile(".*(?:[(\\[]([^()\\[\\]]+)[)\\]]|[_ .](k?m|[cmn]m|um|ft|mi|px|deg|rad))");

    private ColumnScaleWarning() {}

    /** The warning for columns with these means and standard deviations, if one is due. */
    static Optional<String> of(List<String> columns, double[] means, double[] deviations) {
        List<Integer> widestFirst = IntStream.range(0, deviations.length)
                .filter(k -> deviations[k] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -deviations[k]))
                .toList();
        if (widestFirst.size() < 2) {
            return Optional.empty();
        }
        int widest = widestFirst.get(0);
        double ratio = deviations[widest] / deviations[widestFirst.get(1)];
        if (ratio < DECIDING_RATIO) {
            return Optional.empty();
        }
        return remedy(columns, widest, isTimestamp(columns.get(widest), means[widest], deviations[widest]))
                .map(remedy -> "Column \"" + columns.get(widest) + "\" varies " + Numbers.brief(Math.rint(ratio))
                        + " times as much as any other, so it decides the fit. " + remedy);
    }

    /** Empty where the columns are known to share a unit, so that nothing is wrong. */
    private static Optional<String> remedy(List<String> columns, int widest, boolean timestamp) {
        if (timestamp) {
            return Optional.of(
                    "It looks like a timestamp: leave it out with --columns. --orient-by can still direct a curve by it.");
        }
        Optional<String> own = unit(columns.get(widest));
        List<String> others = IntStream.range(0, columns.size())
                .filter(k -> k != widest)
                .mapToObj(k -> unit(columns.get(k)))
                .flatMap(Optional::stream)
                .toList();
        if (own.filter(others::contains).isPresent()) {
            return own.filter(CARTESIAN::equals)
                    .map(unit ->
                            "That is right for coordinates in one unit; if their units differ, convert them to one.");
        }
        if (others.stream().distinct().count() < others.size()) {
            return Optional.of(
                    "Others look like coordinates in one unit: to fit those alone, name them with --columns.");
        }
        return Optional.of("That is right if the columns share a unit. If it is a time or a label, leave it out with "
                + "--columns. Only for measurements in different units, use --scale standard.");
    }

    /** By its name, or by values that are recent times in seconds, milliseconds, microseconds or nanoseconds. */
    private static boolean isTimestamp(String name, double mean, double deviation) {
        return TIME.matcher(name.toLowerCase(Locale.ROOT)).matches()
                || DoubleStream.of(1, 1e3, 1e6, 1e9)
                        .anyMatch(perSecond -> mean - 3 * deviation > EARLIEST * perSecond
                                && mean + 3 * deviation < LATEST * perSecond);
    }

    /** A key that two columns share if their names say that they have one unit. */
    private static Optional<String> unit(String column) {
        String name = column.strip().toLowerCase(Locale.ROOT);
        Matcher stated = STATED_UNIT.matcher(name);
        if (stated.matches()) {
            return Optional.of(stated.group(stated.start(1) >= 0 ? 1 : 2));
        }
        if (name.matches("(east|north)(ing)?")) {
            return Optional.of("grid");
        }
        if (name.matches("lat(itude)?|lon(g(itude)?)?|lng|ra|dec")) {
            return Optional.of("deg");
        }
        if (name.matches("pc[_ .]?\\d+")) {
            return Optional.of("component");
        }
        return name.matches("(.*[_ .])?[xyz]") ? Optional.of(CARTESIAN) : Optional.empty();
    }
}
