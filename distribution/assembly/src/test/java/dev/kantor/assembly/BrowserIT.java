package dev.kantor.assembly;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

/** Drives the page of the assembled distribution's {@code kantor serve} as a user would. */
class BrowserIT {
    private static final Path HOME = Path.of(System.getProperty("kantor.home"));
    private static final String IMAGE = "</script><img src=x onerror=alert(1)>";
    private static final String COUNT_CURVE_PIXELS = """
            const canvas = arguments[0], {data} = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
            return data.filter((red, i) => i % 4 === 0 && red === 0 && data[i + 1] === 0x72 && data[i + 2] === 0xb2).length;
            """;

    @TempDir
    static Path work;

    private static Browser browser;
    private static Process server;
    private static String address;

    @BeforeAll
    static void start() throws Exception {
        browser = Browser.start(work.resolve("profile"), Files.createDirectory(work.resolve("downloads")));
        String plugins = Files.createDirectory(work.resolve("plugins")).toString();
        ProcessBuilder serve = new ProcessBuilder(
                        HOME.resolve("kantor").toString(), "serve", "--port", "0", "--plugins", plugins)
                .redirectError(work.resolve("errors").toFile());
        serve.environment().put("JAVA_HOME", System.getProperty("java.home"));
        serve.environment()
                .put("TMPDIR", Files.createDirectory(work.resolve("tmp")).toString());
        server = serve.start();
        address = server.inputReader(UTF_8).readLine();
        assertThat(address).as(Files.readString(work.resolve("errors"))).matches("http://127\\.0\\.0\\.1:\\d+/");
    }

    @AfterAll
    static void theServerStopsQuietlyAndLeavesNoFiles() throws Exception {
        try (Browser unused = browser) {
            if (server != null) {
                server.destroy();
                assertThat(server.waitFor(1, TimeUnit.MINUTES)).isTrue();
                assertThat(work.resolve("tmp")).isEmptyDirectory();
                assertThat(work.resolve("errors")).content().doesNotContain("SLF4J", "jetty", "Exception");
            }
        }
    }

    @BeforeEach
    void openThePage() {
        browser.driver().get(address);
    }

    @AfterEach
    void noScriptFailed() {
        assertThat(browser.errors()).allMatch(error -> error.contains("status of 400"));
    }

    private static void upload(String name, String header, int rows) throws IOException, InterruptedException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder(header).append('\n');
        for (int row = 0; row < rows; row++) {
            double x = random.nextDouble(-1, 1);
            double y = x * x + 0.05 * random.nextGaussian();
            table.append(x + "," + y + "," + random.nextDouble() + ",some text\n");
        }
        upload(name, table);
    }

    private static void upload(String name, CharSequence table) throws IOException, InterruptedException {
        browser.find("#file")
                .sendKeys(Files.writeString(work.resolve(name), table).toString());
        awaitText("#status", "Press Fit");
    }

    private static void awaitText(String selector, String words) throws InterruptedException {
        browser.await(words, () -> browser.find(selector).getText().contains(words));
    }

    private static long curvePixels(WebElement canvas) {
        return (Long) browser.driver().executeScript(COUNT_CURVE_PIXELS, canvas);
    }

    @Test
    void anUploadBecomesAPlotAndAColumnNamedScriptStaysText() throws Exception {
        upload("marked-up.csv", "<script>," + IMAGE + ",noise,label", 300);
        assertThat(browser.texts("#columns label")).containsExactly("<script>", IMAGE, "noise", "label");
        assertThat(browser.texts("#preview th")).containsExactly("<script>", IMAGE, "noise", "label");
        assertThat(browser.texts("#preview tbody tr")).hasSize(8).allMatch(row -> row.endsWith("some text"));
        browser.find("#untick").click();
        browser.driver()
                .findElements(By.cssSelector("#columns input"))
                .subList(0, 2)
                .forEach(WebElement::click);
        browser.find("summary").click();
        browser.find("input[name=na]").sendKeys("-999" + Keys.TAB);
        awaitText("#status", "Press Fit");
        browser.choose("domain", "bounded-length");
        browser.choose("relation", "kantorovich");
        browser.find("input[name=atoms]").sendKeys("12");

        browser.find("#fit").click();

        awaitText("#status", "Done");
        assertThat(browser.texts("script")).hasSize(1);
        browser.driver().findElement(By.linkText("atoms.csv")).click();
        Path atoms = work.resolve("downloads/atoms.csv");
        browser.await("the download", () -> atoms.toFile().length() > 0);
        assertThat(atoms).content().hasLineCount(13).contains("<script>").doesNotContain("noise");

        browser.driver().switchTo().frame(browser.find("#report"));
        WebElement canvas = browser.find(".chart canvas");
        browser.await("the curve", () -> curvePixels(canvas) > 1000);
        assertThat(browser.find("h1").getText()).contains("12 atoms", "<script>, " + IMAGE);
        assertThat(browser.texts("script")).hasSize(1);
        browser.driver()
                .findElements(By.cssSelector(".legend button"))
                .subList(1, 3)
                .forEach(WebElement::click);
        assertThat(curvePixels(canvas)).isZero();
    }

    @Test
    void aDownloadedReportOpensAloneAndItsChartsRespond() throws Exception {
        upload("space.csv", "<script>,y,z,label", 3000);
        browser.find("#fit").click();
        browser.driver().findElement(By.linkText("report.html")).click();
        Path report = work.resolve("downloads/report.html");
        browser.await("the download", () -> report.toFile().length() > 0);

        browser.driver().get(report.toUri().toString());

        WebElement space = browser.find(".chart:nth-child(2) canvas");
        new Actions(browser.driver()).moveToElement(space).perform();
        assertThat(browser.find(".chart:nth-child(2) .tip").getText()).contains("<script>: ");
        long before = curvePixels(space);
        new Actions(browser.driver()).dragAndDropBy(space, 80, 20).perform();
        assertThat(curvePixels(space)).isPositive().isNotEqualTo(before);
    }

    @Test
    void oneClickFitsTheSampleAndPlotsItsTrend() throws Exception {
        browser.find("#sample").click();

        awaitText("#status", "Done");
        assertThat(browser.texts("#files a")).contains("curve.csv");
        browser.driver().switchTo().frame(browser.find("#report"));
        assertThat(browser.texts("h2")).contains("Trends");
    }

    @Test
    void aGpxTrackIsRecognisedOrNamedAndBecomesAMap() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder track = new StringBuilder("<gpx><trk><trkseg>");
        for (int point = 0; point < 200; point++) {
            track.append("<trkpt lon='" + Math.IEEEremainder(179.99 + point / 1e4, 360) + "' lat='"
                    + (60 + 0.002 * Math.sin(point / 40.0) + 4e-5 * random.nextGaussian()) + "'><ele>" + point / 10.0
                    + "</ele></trkpt>");
        }
        upload("track.gpx", track + "</trkseg></trk></gpx>");

        browser.find("#fit").click();

        browser.driver().findElement(By.linkText("curve.geojson")).click();
        Path map = work.resolve("downloads/curve.geojson");
        browser.await("the download", () -> map.toFile().length() > 0);
        assertThat(map).content().contains("MultiLineString", "[-180.0,60.00");
        browser.driver().switchTo().frame(browser.find("#report"));
        WebElement canvas = browser.find(".chart[data-equal] canvas");
        browser.await("the curve", () -> curvePixels(canvas) > 1000);
        assertThat(browser.find(".facts").getText()).contains("in metres", "--lonlat lon,lat");

        browser.driver().switchTo().defaultContent();
        browser.find("input[name=auto]").click();
        browser.find("#longitude option[value=lon]").click();
        browser.find("#fit").click();
        awaitText("#error", "Choose both");
        browser.find("#latitude option[value=lat]").click();
        browser.find("#columns input[value=ele]").click();
        browser.find("#fit").click();

        awaitText("#status", "Done");
        browser.driver().switchTo().frame(browser.find("#report"));
        awaitText("h1", "of lon, lat, ele");
        assertThat(browser.find(".facts").getText()).contains("in metres");
    }

    @Test
    void groupsWithEmptyCellsAreFittedApartAndDrawnTogether() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder table = new StringBuilder("x,y,dose\n0,0,lone\n0.5,,control\n");
        for (int row = 0; row < 200; row++) {
            double x = random.nextDouble(-1, 1);
            table.append(x + "," + (x * x + row % 2 + 0.05 * random.nextGaussian()) + ","
                    + (row % 2 == 0 ? "control" : IMAGE) + "\n");
        }
        upload("doses.csv", table);
        browser.choose("by", "dose");
        browser.choose("missing", "fill");
        browser.find("input[name=extend]").sendKeys(Keys.SPACE);

        browser.find("#fit").click();

        awaitText("#status", "Done");
        browser.driver().switchTo().frame(browser.find("#report"));
        WebElement canvas = browser.find(".chart canvas");
        browser.await("the first group", () -> curvePixels(canvas) > 100);
        assertThat(browser.find(".chart .legend").getText()).contains("control", IMAGE);
        assertThat(browser.find("main").getText())
                .contains("2 of 3 fitted", "\"lone\" (1 row) is left unfitted", "1 missing cell", "extended, so");
    }

    @Test
    void aRefusalIsShownAndALongFitCanBeCancelled() throws Exception {
        upload("long.csv", "x,y,z,label", 100_000);
        WebElement atoms = browser.find("input[name=atoms]");
        atoms.sendKeys("<b>many");
        browser.find("#fit").click();
        awaitText("#error", "not \"<b>many\"");

        atoms.clear();
        atoms.sendKeys("2000");
        browser.find("#fit").click();
        browser.find("#cancel").click();

        awaitText("#status", "Cancelled");
        assertThat(browser.find("#fit").isEnabled()).isTrue();
    }

    @Test
    void aPluginDroppedIntoTheFolderJoinsTheForm() throws IOException {
        assertThat(browser.texts("select[name=domain] option")).doesNotContain("segment");

        Files.copy(UnpackedArchive.EXAMPLE, work.resolve("plugins/segment.jar"));

        browser.choose("domain", "segment");
        assertThat(browser.find("[data-role=domain] input[name=bound]").isDisplayed())
                .isTrue();
    }
}
