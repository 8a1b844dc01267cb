package dev.kantor.orchestrator.sphere;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Numbers;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The change between rows that hold a longitude and a latitude, in degrees, and the Cartesian coordinates in which they
 * are fitted. Lengths are in metres on the Earth, and in degrees of arc on the sky. Other columns pass through as they
 * are, after the coordinates. Immutable.
 *
 * <p>Rows within ten degrees of their centre are fitted on the azimuthal equidistant map about it (Snyder 1987), which
 * stretches no length by more than 0.51%. No flat map serves for more of the sphere, so wider rows are fitted as points
 * in space: east, north and up from the centre.
 */
public final class Sphere {
    /** The Earth's mean radius in metres, as the IUGG defines it. */
    private static final double EARTH_RADIUS = 6_371_008.8;

    private static final double WIDEST_FLAT = Math.toRadians(10);

    private final List<String> columns;
    private final int longitude;
    private final int latitude;
    private final int[] others;
    private final boolean sky;
    private final boolean flat;
    private final boolean eastOnly;
    private final double[] centre;
    private final double[] east;
    private final double[] north;
    private final double[] up;

    private Sphere(
            List<String> columns,
            int longitude,
            int latitude,
            double[] centre,
            boolean sky,
            boolean flat,
            boolean eastOnly) {
        if (Math.min(longitude, latitude) < 0 || longitude == latitude || centre.length != 2) {
            throw new IllegalArgumentException("the sphere lacks its longitude, its latitude or its centre");
        }
        this.columns = List.copyOf(columns);
        this.longitude = longitude;
        this.latitude = latitude;
        this.centre = centre.clone();
        this.sky = sky;
        this.flat = flat;
        this.eastOnly = eastOnly;
        others = IntStream.range(0, columns.size())
                .filter(k -> k != longitude && k != latitude)
                .toArray();
        up = UnitVectors.of(centre[0], centre[1]);
        east = UnitVectors.of(centre[0] + 90, 0);
        north = UnitVectors.of(centre[0], centre[1] + 90);
    }

    /** A sphere from its parts, as a reader of saved models needs it. Each is described at the method of its name. */
    public static Sphere of(
            List<String> columns,
            String longitude,
            String latitude,
            double[] centre,
            boolean sky,
            boolean flat,
            boolean eastOnly) {
        return new Sphere(columns, columns.indexOf(longitude), columns.indexOf(latitude), centre, sky, flat, eastOnly);
    }

    /**
     * The coordinates that suit these rows.
     *
     * @throws InputException if a value is out of range
     */
    public static Sphere around(Measure rows, List<String> columns, String longitude, String latitude) {
        boolean sky = LonLat.isRightAscension(longitude);
        Sphere any = of(columns, longitude, latitude, new double[2], sky, false, false);
        double[] sum = new double[3];
        boolean eastOnly = sky;
        for (int j = 0; j < rows.size(); j++) {
            sum = UnitVectors.sum(1, sum, rows.mass(j), any.direction(rows.point(j)));
            eastOnly |= rows.coordinate(j, any.longitude) > 180;
        }
        // Rounded, so that the order of the rows does not move it.
        double[] centre = Arrays.stream(UnitVectors.degrees(sum))
                .map(angle -> Math.rint(angle * 1e4) / 1e4 + 0.0)
                .toArray();
        double[] up = UnitVectors.of(centre[0], centre[1]);
        boolean flat = IntStream.range(0, rows.size())
                .allMatch(j -> rows.mass(j) == 0 || UnitVectors.angle(up, any.direction(rows.point(j))) <= WIDEST_FLAT);
        return of(columns, longitude, latitude, centre, sky, flat, eastOnly);
    }

    /** The table's columns. */
    public List<String> columns() {
        return columns;
    }

    public String longitude() {
        return columns.get(longitude);
    }

    public String latitude() {
        return columns.get(latitude);
    }

    /** The longitude and latitude of the coordinates' origin. */
    public double[] centre() {
        return centre.clone();
    }

    /** Whether the columns are right ascension and declination. */
    public boolean isSky() {
        return sky;
    }

    /** Whether the coordinates are those of a flat map, and not of space. */
    public boolean isFlat() {
        return flat;
    }

    /** Whether longitudes are written from 0 to 360, as the table has them, and not from -180 to 180. */
    public boolean isEastOnly() {
        return eastOnly;
    }

    /** The radius, in the unit of lengths. */
    public double radius() {
        return sky ? Math.toDegrees(1) : EARTH_RADIUS;
    }

    /** The names of the Cartesian coordinates, and then of the other columns. */
    public List<String> projectedColumns() {
        return Stream.concat(
                        Stream.of("east", "north", "up").limit(axes()).map(axis -> axis + (sky ? " (deg)" : " (m)")),
                        Arrays.stream(others).mapToObj(columns::get))
                .toList();
    }

    /**
     * A row of the table in the {@link #projectedColumns()}.
     *
     * @throws InputException if a value is out of range
     */
    public double[] project(double[] row) {
        double[] place = direction(row);
        double x = UnitVectors.dot(place, east);
        double y = UnitVectors.dot(place, north);
        double z = UnitVectors.dot(place, up);
        double[] point = new double[axes() + others.length];
        double sine = Math.sqrt(x * x + y * y);
        double stretch = flat && sine > 0 ? StrictMath.atan2(sine, z) / sine : 1;
        // The map spreads the centre's antipode over its whole rim, and any point of that will do.
        point[0] = radius() * (flat && sine == 0 && z < 0 ? Math.PI : stretch * x);
        point[1] = radius() * stretch * y;
        if (!flat) {
            point[2] = radius() * (z - 1);
        }
        for (int k = 0; k < others.length; k++) {
            point[axes() + k] = row[others[k]];
        }
        return point;
    }

    /** {@link #project(double[])} for each row. */
    public Measure project(Measure rows) {
        double largest = Arrays.stream(rows.masses()).max().orElseThrow();
        Measure.Builder projected = Measure.builder(axes() + others.length);
        for (int j = 0; j < rows.size(); j++) {
            projected.add(project(rows.point(j)), rows.mass(j) / largest);
        }
        return projected.build().withTotalWeight(rows.totalWeight());
    }

    /** The row of the table that a point stands for. A point in space stands for the place straight above it. */
    public double[] unproject(double[] point) {
        double x = point[0] / radius();
        double y = point[1] / radius();
        double angle = Math.sqrt(x * x + y * y);
        double shrink = flat && angle > 0 ? StrictMath.sin(angle) / angle : 1;
        double z = flat ? StrictMath.cos(angle) : point[2] / radius() + 1;
        double[] row = new double[columns.size()];
        for (int k = 0; k < others.length; k++) {
            row[others[k]] = point[axes() + k];
        }
        return placed(row, UnitVectors.sum(shrink, UnitVectors.sum(x, east, y, north), z, up));
    }

    /** The distance between two rows of the table: along the great circle, and straight in the other columns. */
    public double distance(double[] from, double[] to) {
        double arc = radius() * UnitVectors.angle(direction(from), direction(to));
        return Math.sqrt(arc * arc + otherProduct(from, to, to));
    }

    /** The row that lies this share of the way from one row to another, along the great circle. It may exceed one. */
    public double[] between(double[] from, double[] to, double along) {
        if (along == 0 || along == 1) {
            return (along == 0 ? from : to).clone();
        }
        double[] start = direction(from);
        double[] end = direction(to);
        double angle = along * UnitVectors.angle(start, end);
        double[] row = new double[from.length];
        Arrays.setAll(row, k -> from[k] + along * (to[k] - from[k]));
        return placed(
                row,
                UnitVectors.sum(StrictMath.cos(angle), start, StrictMath.sin(angle), UnitVectors.tangent(start, end)));
    }

    /** The share of the way from one row to another at which their great circle passes nearest to {@code row}. */
    double along(double[] from, double[] to, double[] row) {
        double[] start = direction(from);
        double[] end = direction(to);
        double[] place = direction(row);
        double arc = radius() * UnitVectors.angle(start, end);
        double reach = radius()
                * StrictMath.atan2(
                        UnitVectors.dot(place, UnitVectors.tangent(start, end)), UnitVectors.dot(place, start));
        double squared = arc * arc + otherProduct(from, to, to);
        return squared > 0 ? (arc * reach + otherProduct(from, to, row)) / squared : 0;
    }

    static boolean isInRange(double longitude, double latitude) {
        return longitude >= -180 && longitude <= 360 && Math.abs(latitude) <= 90;
    }

    private double otherProduct(double[] origin, double[] a, double[] b) {
        double sum = 0;
        for (int k : others) {
            sum += (a[k] - origin[k]) * (b[k] - origin[k]);
        }
        return sum;
    }

    private double[] placed(double[] row, double[] direction) {
        double[] degrees = UnitVectors.degrees(direction);
        row[longitude] = eastOnly && degrees[0] < 0 ? degrees[0] + 360 : degrees[0];
        row[latitude] = degrees[1];
        return row;
    }

    private double[] direction(double[] row) {
        if (row.length != columns.size()) {
            throw new InputException("The row has " + row.length + " numbers, and needs one for each of "
                    + String.join(",", columns) + ".");
        }
        if (!isInRange(row[longitude], row[latitude])) {
            throw new InputException(
                    "A row has " + Numbers.digits(row[longitude], 12) + " in \"" + longitude() + "\" and "
                            + Numbers.digits(row[latitude], 12) + " in \"" + latitude()
                            + "\", but a longitude is from -180 to 360 degrees, and a latitude from -90 to 90. "
                            + (isInRange(row[latitude], row[longitude])
                                    ? "Fix it, or check that --lonlat names the longitude first."
                                    : "Fix it. If it is a code for no value, name it with --na, and add --missing drop."));
        }
        return UnitVectors.of(row[longitude], row[latitude]);
    }

    private int axes() {
        return flat ? 2 : 3;
    }
}
