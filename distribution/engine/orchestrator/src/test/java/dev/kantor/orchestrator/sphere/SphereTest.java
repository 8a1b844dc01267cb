package dev.kantor.orchestrator.sphere;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SphereTest {
    private static final List<String> COLUMNS = List.of("lon", "lat");
    private static final double RADIUS = 6_371_008.8;

    private static Sphere around(double[]... rows) {
        return Sphere.around(Measure.of(rows), COLUMNS, "lon", "lat");
    }

    private static double[] anywhere(Random random) {
        return new double[] {random.nextDouble(-180, 180), random.nextDouble(-90, 90)};
    }

    private static double haversine(double[] a, double[] b) {
        double north = Math.sin(Math.toRadians(b[1] - a[1]) / 2);
        double east = Math.sin(Math.toRadians(b[0] - a[0]) / 2);
        double parallels = Math.cos(Math.toRadians(a[1])) * Math.cos(Math.toRadians(b[1]));
        return 2 * RADIUS * Math.asin(Math.sqrt(north * north + parallels * east * east));
    }

    @Property(tries = 200)
    void aProjectionIsUndoneAndDistancesAreThoseOfTheHaversineFormula(@ForAll long seed, @ForAll boolean flat) {
        Random random = new Random(seed);
        double[] centre = anywhere(random);
        double[] place = anywhere(random);
        Sphere sphere = Sphere.of(COLUMNS, "lon", "lat", centre, false, flat, false);

        assertThat(haversine(place, sphere.unproject(sphere.project(place)))).isLessThan(1e-3);
        assertThat(sphere.distance(centre, place)).isCloseTo(haversine(centre, place), within(1e-3));
        assertThat(haversine(centre, sphere.between(centre, place, 0.25)))
                .isCloseTo(haversine(centre, place) / 4, within(1e-3));
    }

    @Property(tries = 200)
    void theFlatMapStretchesNoLengthByMoreThanItsStatedBound(@ForAll long seed) {
        Random random = new Random(seed);
        Sphere sphere = Sphere.of(COLUMNS, "lon", "lat", anywhere(random), false, true, false);
        double rim = RADIUS * Math.toRadians(10);
        double bearing = random.nextDouble(2 * Math.PI);
        double turn = random.nextDouble(0.001, Math.PI);
        double[] a = {rim * Math.cos(bearing), rim * Math.sin(bearing)};
        double[] b = {rim * Math.cos(bearing + turn), rim * Math.sin(bearing + turn)};

        double stretch = Math.hypot(a[0] - b[0], a[1] - b[1]) / haversine(sphere.unproject(a), sphere.unproject(b));

        assertThat(stretch).isBetween(1.0, 1.0051);
    }

    @Test
    void theCentreOfRowsAcrossTheMeridianOrThePoleLiesBetweenThem() {
        Sphere meridian = around(new double[] {179, 0}, new double[] {-177, 0});

        assertThat(meridian.centre()).containsExactly(-179, 0);
        assertThat(meridian.isFlat()).isTrue();
        assertThat(around(new double[] {0, 89}, new double[] {180, 89}).centre()[1])
                .isEqualTo(90);
        assertThat(around(new double[] {0, 0}, new double[] {21, 0}).isFlat()).isFalse();
    }

    @Test
    void longitudesComeBackInTheTablesOwnRange() {
        double[] place = {350, 5};
        Sphere sphere = around(place, new double[] {2, 5});

        assertThat(sphere.unproject(sphere.project(place))).containsExactly(place, within(1e-9));
    }

    @Test
    void theSkyIsMeasuredInDegreesAndOtherColumnsPassThrough() {
        Sphere sky = Sphere.around(Measure.of(new double[][] {{7, 0, 10}}), List.of("z", "dec", "ra"), "ra", "dec");

        assertThat(sky.project(new double[] {8, 3, 10})).containsExactly(new double[] {0, 3, 8}, within(1e-12));
        assertThat(sky.distance(new double[] {0, 0, 359}, new double[] {4, 0, 2}))
                .isCloseTo(5, within(1e-12));
    }

    @ParameterizedTest
    @CsvSource({"10, 120, names the longitude first", "-999, 5, --na", "361, 5, -180 to 360"})
    void aValueOutOfRangeIsRefused(double longitude, double latitude, String wayOut) {
        assertThatThrownBy(() -> around(new double[] {longitude, latitude}))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(wayOut);
    }

    @ParameterizedTest
    @CsvSource({
        "lon, lat, 60, true",
        "Longitude (deg), Latitude (deg), 60, true",
        "decimalLongitude, decimalLatitude, 60, true",
        "pickup_lng, pickup_lat, 60, true",
        "RAJ2000, DEJ2000, 60, true",
        "lon, lat, 91, false",
        "gallon, flat, 60, false",
        "x, y, 60, false"
    })
    void degreesAreRecognisedByNameAndRange(String first, String second, double latitude, boolean recognised) {
        Measure rows = Measure.of(new double[][] {{0, 0}, {latitude, 170}});

        assertThat(LonLat.recognised(rows, List.of(second, first)).stream())
                .isEqualTo(recognised ? List.of(new LonLat(first, second)) : List.of());
    }
}
