package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static dev.kantor.tables.Tables.saved;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GpxTest {
    private static final String TRACK = """
            <?xml version="1.0" encoding="ISO-8859-1"?>
            <gpx xmlns="http://www.topografix.com/GPX/1/1">
              <metadata><name>Export</name><time>2020-01-01T00:00:00Z</time></metadata>
              <wpt lat="1" lon="2"><name>Car</name></wpt>
              <trk><name>Tromsø, east</name>
                <trkseg><trkpt lat="69.650" lon="18.955"><ele>12.5</ele><time>2024-01-01T10:00:00Z</time></trkpt></trkseg>
                <trkseg><trkpt lon="-179.5" lat="-3"><extensions><time>9</time></extensions></trkpt></trkseg>
              </trk>
            </gpx>
            """;

    @Test
    void longitudeAndLatitudeAreFittedAndTheRestIsCarried() {
        byte[] bytes = TRACK.getBytes(ISO_8859_1);
        Table table = Tables.read(bytes);

        assertThat(table.columns()).containsExactly("lon", "lat");
        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{18.955, 69.65}, {-179.5, -3}});
        assertThat(table.notes())
                .containsExactly(
                        "Read the track points, and left out the waypoints (1).",
                        "Left out these details of the points: \"extensions\".");
        assertThat(Tables.written(bytes)).isEqualTo("""
                lon,lat,ele,time,name,segment,n
                18.955,69.650,12.5,2024-01-01T10:00:00Z,"Tromsø, east",1,0
                -179.5,-3,,,"Tromsø, east",2,1
                """);
    }

    @Test
    void aTrackMayBePackedAndItsElevationAndTimeMayBeUsed() {
        Table table = Tables.read(Tables.gzip(saved("track.gpx")), "columns", "lon,lat,ele", "orient-by", "time");

        assertThat(table.measure().point(1)).containsExactly(9.981092, 60.008618, 101);
        assertThat(table.orientation().orElseThrow()).hasSize(40).startsWith(1_704_103_200, 1_704_103_260);
    }

    @Test
    void withoutATrackARouteIsReadAndFailingThatTheWaypoints() {
        String waypoint = "<wpt lat='1' lon='2'><name>Car</name></wpt>";

        assertThat(Tables.written(" <gpx>" + waypoint + "<rte><rtept lat='3' lon='4'/></rte></gpx>"))
                .endsWith("n\n4,3,,,rte1,1,0\n");
        assertThat(Tables.written("<gpx>" + waypoint + "</gpx>")).endsWith("n\n2,1,,,Car,1,0\n");
        assertRefusal("<gpx></gpx>").contains("no points");
    }

    @Test
    void aFaultNamesItsPoint() {
        assertRefusal(TRACK.replace(" lat=\"-3\"", "").getBytes(ISO_8859_1))
                .startsWith("t.csv, point 2, column \"lat\": the cell is empty.");
    }

    @Test
    void anEntityIsRefused() {
        assertRefusal("<!DOCTYPE gpx [<!ENTITY e '1'>]><gpx><wpt lat='&e;' lon='2'/></gpx>")
                .contains("DOCTYPE or an entity");
    }
}
