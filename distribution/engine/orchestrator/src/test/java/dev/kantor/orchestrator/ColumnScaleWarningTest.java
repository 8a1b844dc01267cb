package dev.kantor.orchestrator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ColumnScaleWarningTest {
    /** The warning for three columns, of which the first has this mean and varies 50 times as much as the next. */
    private static String warning(String names, double mean) {
        return ColumnScaleWarning.of(
                        List.of(names.split(";", -1)), new double[] {mean, 0, 0}, new double[] {500, 10, 1})
                .orElse("");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Easting;Northing;h", "lon;lat;h", "along (m);across (m);h", "a_km;b_km;h", "PC1;PC2;PC3"})
    void columnsThatAreKnownToShareAUnitNeedNoWarning(String names) {
        assertThat(warning(names, 5e5)).isEmpty();
    }

    @Test
    void cartesianCoordinatesAreNotToBeStandardised() {
        assertThat(warning("x;y;z", 0))
                .contains("\"x\" varies 50 times", "one unit")
                .doesNotContain("--scale");
    }

    @ParameterizedTest
    @CsvSource({"t;a;b, 1.7e9", "t;a;b, 1.7e12", "timestamp;a;b, 0", "seconds;x;y, 900"})
    void aTimeIsToBeLeftOut(String names, double mean) {
        assertThat(warning(names, mean)).contains("--columns").doesNotContain("--scale");
    }

    @ParameterizedTest
    @ValueSource(strings = {"flow;speed;share", "depth (m);mass (kg);age"})
    void measurementsInDifferentUnitsMayBeStandardised(String names) {
        assertThat(warning(names, 900)).contains("different units, use --scale standard");
    }
}
