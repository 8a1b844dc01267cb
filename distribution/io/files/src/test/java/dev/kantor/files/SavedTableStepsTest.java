package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Saved models with groups, spheres, extended ends, outliers and filled cells. Never edit the files: users have such.
 * Of the routes, one is on a flat map across the 180th meridian, one is in space and counts from its last atom, and one
 * is unfitted.
 */
class SavedTableStepsTest {
    private static final String ROUTES = "format2/routes.json";

    private static String saved(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(SavedTableStepsTest.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    /** The numbers that {@code apply} adds to a row of three cells. */
    private static double[] added(String name, String header, String row) throws IOException {
        String table = Models.applied(ModelJson.parse(saved(name), name), header + "\n" + row + "\n");
        return Arrays.stream(table.lines().toList().get(1).split(",", -1))
                .skip(3)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {ROUTES, "filled/curve.json", "filled/subspace.json"})
    void itOpensWhole(String name) throws IOException {
        assertThat(ModelJson.write(ModelJson.parse(saved(name), name))).isEqualTo(saved(name));
    }

    /** The expected values come from projecting on each great circle in NumPy. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ferry,179.9,60.1  |  179.9024711 | 60.0957939 |     487.346 |   29835.202 | 0
            ferry,178.9,59.98 |  178.9197569 | 59.9480193 |    3722.235 |  -27183.448 | 0
            ferry,-179,60.4   | -178.9813357 | 60.3836285 |    2089.341 |   99557.338 | 0
            ferry,180,63      | -177.4038165 | 60.8076136 |  279079.842 |  197735.709 | 1
            flight,30,21      |   30.2419046 | 20.6298778 |   48228.261 | 2602454.841 | 0
            flight,-20,10     |  -18.9136126 |  6.8725875 |  367705.121 | 8144778.217 | 0
            """)
    void theRoutesPlaceNewRows(String row, double lon, double lat, double residual, double position, int outlier)
            throws IOException {
        double[] cells = added(ROUTES, "route,lon,lat", row);

        assertThat(Arrays.copyOf(cells, 2)).containsExactly(new double[] {lon, lat}, within(1e-7));
        assertThat(new double[] {cells[2], cells[4], cells[5]})
                .containsExactly(new double[] {residual, position, outlier}, within(2e-3));
    }

    /** The expected values come from NumPy: the conditional mean, or the nearest point, and then the projection. */
    @ParameterizedTest
    @CsvSource({
        "filled/subspace.json, 0.49160383, 0.97709001, 0.30806806",
        "filled/curve.json, 0.50899374, 1.02286405, 0.28167476"
    })
    void aFilledModelFillsNewRows(String name, double x, double y, double z) throws IOException {
        assertThat(Arrays.copyOf(added(name, "x,y,z", "0.5,,0.3"), 3))
                .containsExactly(new double[] {x, y, z}, within(1e-8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            format2/routes.json  | "flight"          | "ferry"          | two groups have one name
            format2/routes.json  | "latitude": "lat" | "latitude": "y"  | lacks its longitude, its latitude
            format2/routes.json  | "flat": true      | "flat": false    | the sphere does not have the model's columns
            format2/routes.json  | "path"            | "loop"           | it is extended, and has no ends
            filled/curve.json    | [2, 3]            | [2, 4]           | does not join two points
            filled/subspace.json | '"noise": '       | "noise": -       | not positive
            """)
    void aDamagedModelIsRefused(String name, String sound, String damaged, String cause) {
        assertThatThrownBy(() -> ModelJson.parse(saved(name).replace(sound, damaged), name))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
