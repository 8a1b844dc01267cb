package dev.kantor.orchestrator.sphere;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The two columns that hold a longitude and a latitude: the value of {@code --lonlat}. It is internal. */
public record LonLat(String longitude, String latitude) {
    public static final String OPTION = "lonlat";

    private static final Pattern LONGITUDE = named("(decimal)?longitude|long?|lng");
    private static final Pattern LATITUDE = named("(decimal)?latitude|lat");
    private static final Pattern RIGHT_ASCENSION = named("_?ra(j2000|deg)?|right[_ .]?ascension");
    private static final Pattern DECLINATION = named("_?dec?(j2000|deg)?|declination");

    private static Pattern named(String words) {
        return Pattern.compile(
                "(?i)(.*[_ .])?(" + words + ")([_ .]?[(\\[]?(deg(rees)?|dd|°|icrs|j2000|wgs84)[)\\]]?)?");
    }

    /** Reads the option. */
    public static LonLat parse(String text) {
        String[] names = text.split(",", -1);
        if (names.length != 2 || names[0].isBlank() || names[1].isBlank()) {
            throw new InputException(
                    "--lonlat takes two columns, the longitude first, as in lon,lat; not \"" + text + "\".");
        }
        return new LonLat(names[0].strip(), names[1].strip());
    }

    /** The only pair of columns that have such names, if all their values are in range. */
    public static Optional<LonLat> recognised(Measure rows, List<String> columns) {
        return matching(columns, LONGITUDE, LATITUDE)
                .or(() -> matching(columns, RIGHT_ASCENSION, DECLINATION))
                .filter(pair -> {
                    int first = columns.indexOf(pair.longitude);
                    int second = columns.indexOf(pair.latitude);
                    return IntStream.range(0, rows.size())
                            .allMatch(j -> Sphere.isInRange(rows.coordinate(j, first), rows.coordinate(j, second)));
                });
    }

    /** The same pair as these columns spell it. */
    public LonLat among(List<String> columns) {
        LonLat found = new LonLat(find(longitude, columns), find(latitude, columns));
        if (found.longitude.equals(found.latitude)) {
            throw new InputException(
                    "--lonlat names \"" + longitude + "\" twice. Give the longitude, then the latitude.");
        }
        if (LATITUDE.matcher(found.longitude).matches()
                && LONGITUDE.matcher(found.latitude).matches()) {
            throw new InputException(
                    "--lonlat takes the longitude first. Write --lonlat " + latitude + "," + longitude + ".");
        }
        return found;
    }

    /** The option's value. */
    public String text() {
        return longitude + "," + latitude;
    }

    static boolean isRightAscension(String column) {
        return RIGHT_ASCENSION.matcher(column).matches();
    }

    private static String find(String name, List<String> columns) {
        return columns.contains(name)
                ? name
                : columns.stream()
                        .filter(name::equalsIgnoreCase)
                        .findFirst()
                        .orElseThrow(() -> new InputException(
                                "--lonlat names \"" + name + "\", which is not among the fitted columns: "
                                        + String.join(", ", columns) + ". Name two of those, or add it to --columns."));
    }

    private static Optional<LonLat> matching(List<String> columns, Pattern first, Pattern second) {
        List<String> firsts = columns.stream().filter(first.asMatchPredicate()).toList();
        List<String> seconds =
                columns.stream().filter(second.asMatchPredicate()).toList();
        return firsts.size() == 1 && seconds.size() == 1 && !(firsts.get(0) + seconds.get(0)).contains(",")
                ? Optional.of(new LonLat(firsts.get(0), seconds.get(0)))
                : Optional.empty();
    }
}
