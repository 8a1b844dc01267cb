package dev.kantor.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Numbers;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FitReportTest {
    private static final Kantor KANTOR = Kantor.onClassPath();
    private static final FitRequest CURVE =
            FitRequest.defaults().with("atoms", 5).with("bound", 2);

    private static double[][] rows(int count, int columns) {
        SplittableRandom random = new SplittableRandom(7);
        double[][] rows = new double[count][columns];
        for (double[] row : rows) {
            double along = random.nextDouble(-1, 1);
            Arrays.setAll(row, k -> Math.pow(along, k % 3 + 1) + 0.1 * random.nextGaussian());
        }
        return rows;
    }

    private static String report(Fit fit) throws IOException {
        StringWriter out = new StringWriter();
        FitReport.write(fit, out);
        return out.toString();
    }

    @Test
    void outliersAreDrawnApartAndLeftOutOfTheResiduals() throws IOException {
        double[][] rows = rows(100, 2);
        rows[0] = new double[] {0, 500};
        FitRequest clusters = FitRequest.defaults().with("domain", "clusters").with("atoms", 3);

        assertThat(report(KANTOR.fit(rows, clusters.with("outliers", 0.01))))
                .contains("outliers", "coupling with the 99 rows left after setting 1 outlier aside")
                .containsPattern("the largest is 0\\.\\d+");
        assertThat(report(KANTOR.fit(rows, clusters))).doesNotContain("outlier");
    }

    @Test
    void aTreeHasATableOfItsBranches() throws IOException {
        double[][] rows = {{0, 0}, {2, 0}, {3, 1.5}, {3, -2}};

        String html = report(KANTOR.fit(
                rows,
                FitRequest.defaults().with("domain", "tree").with("atoms", 4).with("bound", 8)));

        assertThat(html)
                .contains("<h2>Branches</h2>", "<tr><td>1</td><td>root</td><td>0</td><td>2</td><td>50.00%</td></tr>")
                .contains("<td>1</td><td>2</td><td>2.236</td><td>25.00%</td>");
    }

    @ParameterizedTest
    @CsvSource({
        "bounded-length, atoms, 4, 100, 1, curve, false",
        "bounded-length, atoms, 4, 100, 2, curve, false",
        "bounded-length, atoms, 2, 2, 2, curve, false",
        "bounded-length, atoms, 4, 100, 3, curve, true",
        "bounded-length, atoms, 4, 6, 300, curve, true",
        "tree, atoms, 1, 100, 2, branch 1, false",
        "tree, atoms, 6, 100, 1, branch 1, false",
        "tree, pieces, 2, 100, 3, branch 2, true",
        "clusters, atoms, 1, 100, 2, 'rows, by atom', false",
        "clusters, atoms, 3, 100, 5, 'rows, by atom', true",
        "subspace, rank, 1, 100, 2, denoised rows, false",
        "subspace, rank, 2, 100, 4, axes, true",
        "gaussian, rank, 1, 100, 3, 'Gaussian, to 2 standard deviations', true"
    })
    void everyKindOfModelIsDrawnWithItsCertificate(
            String domain, String option, int size, int count, int columns, String layer, boolean inSpace)
            throws IOException {
        Fit fit = KANTOR.fit(
                rows(count, columns),
                FitRequest.defaults().with("domain", domain).with(option, size));

        String html = report(fit);

        assertThat(html)
                .contains(
                        "data-name=\"" + layer + "\"",
                        Numbers.percent(fit.model().explained()))
                .contains("<h2>Residuals</h2>", "margin of the kantorovich relation", "<h2>Provenance</h2>")
                .doesNotContain(">NaN<", " NaN", "random sample");
        assertThat(html.contains("in 3-D</figcaption>")).isEqualTo(inSpace);
    }

    @Test
    void aMapKeepsTrueProportionsHoweverThinItsRows() throws IOException {
        double[][] rows = rows(60, 2);
        Arrays.stream(rows).forEach(row -> row[1] = 60 + row[1] / 1e4);
        Dataset track = Dataset.of(Measure.of(rows), List.of("lon", "lat"));

        String html = report(KANTOR.fit(track, CURVE.with("lonlat", "lon,lat").with("bound", 1e5)));

        assertThat(html).contains("data-equal", "east (m)", "north (m)", "azimuthal and equidistant about lon");
        assertThat(report(KANTOR.fit(track, CURVE))).doesNotContain("<figure class=\"chart\" data-equal");
    }

    @Test
    void groupsAreDrawnTogetherAndTheirNamesStayText() throws IOException {
        List<String> names = IntStream.range(0, 61)
                .mapToObj(j -> j == 60 ? "lone" : j % 2 == 0 ? "control" : "<img>")
                .toList();

        String html = report(KANTOR.fit(Dataset.of(rows(61, 2)).withGroups("dose", names), CURVE));

        assertThat(html.substring(html.indexOf("<figure"), html.indexOf("</figure>")))
                .contains("data-name=\"control\"", "data-name=\"&lt;img&gt;\"");
        assertThat(html)
                .contains("<td>lone</td><td>1</td><td>not fitted</td>", "<h2>dose: control</h2>")
                .doesNotContain("<img>");
    }

    @Test
    void theResidualsOfAKnownLineAreItsDistances() throws IOException {
        double[][] rows = {{-9, 1}, {-9, -1}, {9, 1}, {9, -1}, {0, 4}, {0, -4}};
        Fit fit = KANTOR.fit(
                rows, FitRequest.defaults().with("domain", "subspace").with("rank", 1));

        assertThat(new FitCharts(fit).residuals().rootMeanSquare()).isCloseTo(Math.sqrt(6), within(1e-12));
        assertThat(report(fit)).contains("the largest is 4.");
    }

    @Test
    void aPerfectFitSaysSoInsteadOfChartingRounding() throws IOException {
        double[][] rows = {{0.1, 0.3}, {0.2, 0.6}, {0.7, 2.1}};
        Fit fit = KANTOR.fit(
                rows, FitRequest.defaults().with("domain", "subspace").with("rank", 1));

        assertThat(report(fit)).contains("every one is zero").doesNotContain("Distribution");
    }

    @Test
    void aLargeTableIsSampledAndTheReportSaysSo() throws IOException {
        String html = report(KANTOR.fit(rows(30_000, 2), CURVE));

        assertThat(html).contains("sample of 5,000 rows; the fit used all 30,000 rows");
        assertThat(html.length()).isLessThan(300_000);
    }

    @Test
    void theSameFitGivesTheSameBytesAtAnyNumberOfThreads() throws IOException {
        double[][] rows = rows(6000, 4);

        assertThat(report(KANTOR.fit(rows, CURVE.with("threads", 1))))
                .isEqualTo(report(KANTOR.fit(rows, CURVE.with("threads", 3))));
    }

    @Test
    void columnNamesStayText() throws IOException {
        Dataset data = Dataset.of(Measure.of(rows(50, 2)), List.of("</script><b>", "\"><script>"));

        String html = report(KANTOR.fit(data, CURVE));

        assertThat(html)
                .containsOnlyOnce("<script>")
                .containsOnlyOnce("</script>")
                .contains("data-title=\"&quot;&gt;&lt;script&gt;\"", "<th>&lt;/script&gt;&lt;b&gt;</th>");
    }

    @Test
    void thePlotAddsAPanelInSpaceAboveTwoColumns() throws IOException {
        assertThat(plotWidth(3)).isEqualTo(2 * plotWidth(2));
    }

    private static int plotWidth(int columns) throws IOException {
        Fit fit = KANTOR.fit(rows(50, columns), CURVE);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            FitPlot.write(fit, out);
        } catch (InputException noFonts) {
            abort(noFonts.getMessage());
        }
        return ImageIO.read(new ByteArrayInputStream(out.toByteArray())).getWidth();
    }
}
