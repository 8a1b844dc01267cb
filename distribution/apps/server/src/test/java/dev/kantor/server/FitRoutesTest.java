package dev.kantor.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Kantor;
import java.io.IOException;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class FitRoutesTest extends ServerFixture {
    @BeforeEach
    void startWithTheUsualLimits() throws IOException {
        start(ServerLimits.DEFAULT);
    }

    @Test
    void aPostedTableGetsTheLibrarysFitAndItsFiles() throws Exception {
        double[][] rows = IntStream.range(0, 40)
                .mapToObj(i -> new double[] {i / 20.0, i * i / 400.0})
                .toArray(double[][]::new);
        FitRequest request = FitRequest.defaults().with("atoms", 4).with("bound", 3);
        double explained = Kantor.onClassPath().fit(rows, request).model().explained();

        String fit = accepted(post(CURVE + "&coupling=true"));

        JsonObject done = ended(fit, "done");
        assertThat(done.getAsJsonObject("model").get("explained").getAsDouble()).isEqualTo(explained);
        JsonObject files = done.getAsJsonObject("files");
        assertThat(files.keySet())
                .containsExactlyInAnyOrder("atoms.csv", "coupling.csv", "denoised.csv", "model.json", "report.html");
        assertThat(json(get(files.get("model.json").getAsString()))).isEqualTo(done.get("model"));
        assertThat(get(files.get("denoised.csv").getAsString()).body())
                .hasLineCount(41)
                .contains("row 39");
        assertThat(get(fit + "/files/report.html").headers().firstValue("Content-Security-Policy"))
                .hasValueSatisfying(policy -> assertThat(policy).startsWith("sandbox"));
    }

    @Test
    void columnsWeightsAndScaleComeFromTheQuery() throws Exception {
        byte[] table = "a;b b;w;c\n1;2;1;5\n2;5;2;6\n4;4;1;8\n5;9;3;1\n".getBytes(UTF_8);

        JsonObject model = ended(accepted(post(CURVE + "&columns=b%20b,a&weights=w&scale=standard", table)), "done")
                .getAsJsonObject("model");

        assertThat(model.get("columns").toString()).isEqualTo("[\"b b\",\"a\"]");
        assertThat(model.get("weightColumn").getAsString()).isEqualTo("w");
        assertThat(model.getAsJsonArray("scale")).hasSize(2);
    }

    @Test
    void groupsDegreesAndEndsComeFromTheQuery() throws Exception {
        byte[] table = TABLE.replaceAll("row \\d*[02468]\n", "even\n")
                .replaceAll("row \\d+", "odd")
                .getBytes(UTF_8);

        JsonObject done = ended(accepted(post("atoms=4&bound=4e5&by=label&lonlat=x,y&extend=true", table)), "done");

        HttpResponse<String> map =
                get(done.getAsJsonObject("files").get("curve.geojson").getAsString());
        assertThat(map.headers().firstValue("Content-Type")).contains("application/geo+json");
        assertThat(map.body()).contains("\"group\":\"even\"", "\"group\":\"odd\"");
        assertThat(done.get("model").toString()).contains("\"extend\":true");
    }

    @Test
    void missingCellsAreFilledOnRequest() throws Exception {
        JsonObject done = ended(accepted(post(CURVE + "&missing=fill", (TABLE + "1,,last\n").getBytes(UTF_8))), "done");

        assertThat(done.getAsJsonObject("model")
                        .getAsJsonObject("filled")
                        .get("cells")
                        .getAsInt())
                .isOne();
    }

    @Test
    void aTablesColumnsAreListedEvenWithMissingValues() throws Exception {
        JsonObject answer = json(send("POST", "/api/tables", BodyPublishers.ofString(TABLE + "NA,1,last\n")));

        assertThat(answer.get("columns")).isEqualTo(JsonParser.parseString("""
                [{name: x, fitted: true}, {name: y, fitted: true}, {name: label, fitted: false, reason: text}]"""));
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void thePluginsAreThoseInstalledNow() throws Exception {
        assertThat(get("/api/plugins").body())
                .contains("\"id\":\"bounded-length\"", "\"name\":\"atoms\"")
                .doesNotContain("2.0.0");

        plugins.version = "2.0.0";

        assertThat(get("/api/plugins").body()).contains("\"version\":\"2.0.0\"");
    }

    @Test
    void aRunningFitShowsProgressAndCanBeCancelled() throws Exception {
        stall();
        String running = accepted(post(SCRIPTED));
        await(() -> get(running).body().contains("{\"stage\":\"stalling\",\"fraction\":0.25}"));
        String dropped = accepted(post(SCRIPTED));
        String next = accepted(post(CURVE));
        assertThat(status(next)).isEqualTo("queued");
        assertThat(plugins.openLeases).hasValue(1);

        delete(dropped);
        delete(running);

        ended(next, "done");
        ended(running, "cancelled");
        ended(dropped, "cancelled");
        assertThat(Folders.files(folder)).hasSize(1);
    }

    @Test
    void aFitEndsOnTheVersionThatItBeganWith() throws Exception {
        Semaphore gate = new Semaphore(0);
        plugins.script = run -> gate.acquireUninterruptibly();
        String first = accepted(post(SCRIPTED));
        await(gate::hasQueuedThreads);
        String second = accepted(post(SCRIPTED));

        plugins.version = "2.0.0";
        gate.release(100);

        assertThat(ended(first, "done").toString()).contains("\"scripted\":\"1.0.0\"");
        assertThat(ended(second, "done").toString()).contains("\"scripted\":\"2.0.0\"");
    }

    @Test
    void keptResultsHoldNoLeaseAndNoPlugin() throws Exception {
        String done = accepted(post(SCRIPTED));
        ended(done, "done");

        assertThat(plugins.openLeases).hasValue(0);
        await(() -> {
            System.gc();
            return plugins.handedOut.stream().allMatch(domain -> domain.refersTo(null));
        });
        assertThat(status(done)).isEqualTo("done");
    }

    @Test
    void deletingAFinishedFitRemovesItsFiles() throws Exception {
        String fit = accepted(post(CURVE));
        ended(fit, "done");

        assertThat(json(delete(fit)).get("status").getAsString()).isEqualTo("deleted");

        assertRefused(get(fit), 404, "no such fit");
        assertThat(folder).isEmptyDirectory();
    }

    static Stream<Arguments> faults() {
        Runnable throwing = () -> {
            throw new IllegalStateException("broken on purpose");
        };
        Runnable exhausting = () -> assertThat(new long[Integer.MAX_VALUE]).isEmpty();
        Runnable erring = () -> {
            throw new InternalError("an error on purpose");
        };
        return Stream.of(
                Arguments.of(throwing, "The plugin scripted"),
                Arguments.of(exhausting, "KANTOR_HEAP"),
                Arguments.of(erring, "an error on purpose"));
    }

    @ParameterizedTest
    @MethodSource("faults")
    void aFaultyPluginFailsItsOwnFitAlone(Runnable fault, String words) throws Exception {
        plugins.script = run -> fault.run();

        String faulty = accepted(post(SCRIPTED));
        String sound = accepted(post(CURVE));

        assertThat(ended(faulty, "failed").get("error").getAsString()).contains(words);
        ended(sound, "done");
    }

    @Test
    void aBadTableFailsWithItsPlaceUnderTheNameGiven() throws Exception {
        String bad = accepted(post(CURVE + "&table-name=sales.csv", (TABLE + "1,oops,z\n").getBytes(UTF_8)));

        assertThat(ended(bad, "failed").get("error").getAsString())
                .startsWith("sales.csv, line 42, column \"y\"")
                .doesNotContain(folder.toString());
        ended(accepted(post(CURVE)), "done");
    }

    @ParameterizedTest
    @CsvSource({
        "atom=4, Did you mean --atoms",
        "domain=bounded-lenght, Did you mean bounded-length",
        "atoms=many, takes a number",
        "atoms=3&atoms=4, given twice",
        "delimiter=commas, --delimiter",
        "coupling=perhaps, true or false",
        "out=results, no file paths",
        "plot=fit.png, no file paths",
        "plugins=more, no file paths"
    })
    void aBadOptionIsRefusedAtOnce(String query, String words) throws Exception {
        assertRefused(post(query), 400, words);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void wrongAddressesAndMethodsGetJson() throws Exception {
        String fit = accepted(post(CURVE));
        ended(fit, "done");

        assertRefused(get("/api/nothing"), 404, "/api/fits");
        assertRefused(get("/Routes.class"), 404, "nothing at this address");
        assertRefused(get(fit + "/files/other.csv"), 404, "no such file");
        assertRefused(get(fit + "/files/..%2Fmodel.json"), 400, "not served");
        assertRefused(get("/api/fits"), 405, "POST");
        assertRefused(send("POST", "/api/plugins", BodyPublishers.ofString("a jar")), 405, "GET");
        assertRefused(post("atoms=%ff"), 400, "malformed");
    }
}
