package dev.kantor.library;

import static dev.kantor.library.Fits.KANTOR;
import static dev.kantor.library.Fits.request;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Fits of longitudes and latitudes. */
class LonLatFitTest {
    /** The metres in a degree of a great circle. */
    private static final double DEGREE = Math.toRadians(6_371_008.8);

    private static double[][] places(int count, double lonNoise, double latNoise, IntFunction<double[]> truth) {
        Random random = new Random(1);
        return IntStream.range(0, count)
                .mapToObj(truth)
                .map(place -> new double[] {
                    Math.IEEEremainder(place[0] + lonNoise * random.nextGaussian(), 360),
                    place[1] + latNoise * random.nextGaussian()
                })
                .toArray(double[][]::new);
    }

    private static Fit fit(double[][] rows, String pairs) {
        return KANTOR.fit(Dataset.of(Measure.of(rows), List.of("lon", "lat")), request(pairs));
    }

    private static double position(Fit fit, int row) {
        return fit.denoise(row).position().orElseThrow();
    }

    /** At 72° north, the spread in longitude is the wider in degrees and the narrower in metres. */
    @ParameterizedTest
    @CsvSource({
        "180, -17, 174, -20, 0.5, 0.5",
        "20, 72, 20, 73, 0.75, 0.05",
        "0, 90, 90, 86, 3, 0",
        "180, 0, 0, 0, 5, 5"
    })
    void twoPatchesAreFoundWhereverTheyLie(
            double lon, double lat, double otherLon, double otherLat, double lonNoise, double latNoise) {
        double[][] centres = {{lon, lat}, {otherLon, otherLat}};
        double[][] rows = places(120, lonNoise, latNoise, j -> centres[j % 2]);

        Fit fit = fit(rows, "lonlat=lon,lat domain=clusters atoms=2");

        int first = fit.denoise(0).atom().orElseThrow();
        for (int j = 0; j < rows.length; j++) {
            assertThat(fit.denoise(j).atom()).hasValue((first + j) % 2);
            assertThat(fit.denoise(j).point()[1]).isCloseTo(centres[j % 2][1], within(0.1 + latNoise / 2));
        }
        assertThat(Fits.check(fit.model(), rows, "kantorovich").holds()).isTrue();
    }

    @ParameterizedTest
    @CsvSource({"179.9, 0.2, bounded-length", "30, 300, bounded-length", "30, 300, tree"})
    void positionsAlongTheEquatorAreMetresFromTheGivenStart(double west, double span, String domain) {
        double[][] rows = places(201, 0, span / 1000, j -> new double[] {west + span * j / 200, 0});

        Fit fit = fit(
                rows, "lonlat=lon,lat atoms=12 extend=true domain=" + domain + " start-near=" + rows[200][0] + ",0");

        assertThat(position(fit, 0) - position(fit, 200)).isCloseTo(span * DEGREE, withinPercentage(0.5));
        assertThat(position(fit, 200)).isNegative();
        for (int j = 0; j < rows.length; j++) {
            assertThat(Math.IEEEremainder(fit.denoise(j).point()[0] - rows[j][0], 360))
                    .isCloseTo(0, within(span / 1000));
            assertThat(fit.denoise(j).residual())
                    .isCloseTo(
                            DEGREE * Math.abs(fit.denoise(j).point()[1] - rows[j][1]), within(DEGREE * span / 10_000));
        }
    }

    @Test
    void aLoopRoundThePoleIsAsLongAsItsParallel() {
        double[][] rows = places(240, 0, 0.02, j -> new double[] {1.5 * j, 86});

        Fit fit = fit(rows, "lonlat=lon,lat domain=closed-curve atoms=24");

        double farthest = IntStream.range(0, rows.length)
                .mapToDouble(j -> position(fit, j))
                .max()
                .orElseThrow();
        assertThat(farthest).isCloseTo(360 * DEGREE * Math.cos(Math.toRadians(86)), withinPercentage(2));
    }

    @Test
    void autoTakesSuchColumnsForDegreesAndAPlainFitOnlyNotesThem() {
        double[][] rows = places(60, 0.1, 0.1, j -> new double[] {10 + 3 * (j % 2), 60});
        String clusters = "domain=clusters atoms=2 outliers=none";

        Model chosen = fit(rows, clusters + " auto=true").model();
        Model plain = fit(rows, clusters).model();

        assertThat(chosen.choices()).extracting(Choice::option).contains("lonlat");
        assertThat(chosen.atoms())
                .isDeepEqualTo(fit(rows, clusters + " lonlat=lon,lat").model().atoms());
        assertThat(plain.sphere()).isEmpty();
        assertThat(plain.notes()).anyMatch(note -> note.endsWith("Use --lonlat lon,lat."));
        // A bound that was given is in degrees, and must not silently become metres.
        assertThat(fit(rows, "auto=true atoms=3 bound=3").model().sphere()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            lonlat=lat,lon                       | the longitude first
            lonlat=lon                           | takes two columns
            lonlat=lon,lon                       | twice
            lonlat=lon,y                         | not among the fitted columns
            lonlat=lon,lat scale=standard        | --scale does not go with --lonlat
            lonlat=lon,lat start-near=0,99       | --start-near needs a place on the sphere
            lonlat=lon,lat domain=subspace rank=1 | within 10 degrees
            """)
    void whatMakesNoSenseOnASphereIsRefused(String pairs, String cause) {
        double[][] rows = places(20, 1, 1, j -> new double[] {5 * j, 0});

        assertThatThrownBy(() -> fit(rows, pairs))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
