package dev.kantor.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.kantor.orchestrator.Kantor;
import java.io.IOException;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;

/** A server that the test starts on loopback, and a client of it. */
abstract class ServerFixture {
    static final String TABLE = IntStream.range(0, 40)
            .mapToObj(i -> i / 20.0 + "," + i * i / 400.0 + ",row " + i + "\n")
            .collect(Collectors.joining("", "x,y,label\n", ""));
    static final String CURVE = "atoms=4&bound=3";
    static final String SCRIPTED = CURVE + "&domain=scripted";

    private static final HttpClient CLIENT = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    final ScriptedPlugins plugins = new ScriptedPlugins();
    Path folder;
    WebServer server;

    @TempDir
    Path temporary;

    void start(ServerLimits limits) throws IOException {
        folder = Files.createDirectory(temporary.resolve("server"));
        server = WebServer.start(Kantor.on(plugins), 0, limits, folder);
    }

    @AfterEach
    void closingLeavesNoFileAndNoLease() {
        server.close();
        assertThat(folder).doesNotExist();
        assertThat(plugins.openLeases).hasValue(0);
    }

    HttpResponse<String> send(String method, String path, BodyPublisher body) throws Exception {
        return CLIENT.send(
                HttpRequest.newBuilder(server.address().resolve(path))
                        .method(method, body)
                        .build(),
                HttpResponse.BodyHandlers.ofString());
    }

    HttpResponse<String> get(String path) throws Exception {
        return send("GET", path, BodyPublishers.noBody());
    }

    HttpResponse<String> delete(String path) throws Exception {
        return send("DELETE", path, BodyPublishers.noBody());
    }

    HttpResponse<String> post(String query, byte[] table) throws Exception {
        return send("POST", "/api/fits?" + query, BodyPublishers.ofByteArray(table));
    }

    HttpResponse<String> post(String query) throws Exception {
        return post(query, TABLE.getBytes(UTF_8));
    }

    /** The address of a fit that was accepted. */
    static String accepted(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(202);
        return response.headers().firstValue("Location").orElseThrow();
    }

    static JsonObject json(HttpResponse<String> response) {
        assertThat(response.headers().firstValue("Content-Type")).contains("application/json");
        return JsonParser.parseString(response.body()).getAsJsonObject();
    }

    static void assertRefused(HttpResponse<String> response, int status, String... words) {
        assertThat(response.statusCode()).as(response.body()).isEqualTo(status);
        assertThat(json(response).get("error").getAsString()).contains(words);
    }

    String status(String fit) throws Exception {
        return json(get(fit)).get("status").getAsString();
    }

    /** The fit once it has ended, which must be with this status. */
    JsonObject ended(String fit, String status) throws Exception {
        await(() -> !status(fit).matches("queued|running"));
        JsonObject answer = json(get(fit));
        assertThat(answer.get("status").getAsString()).as(answer.toString()).isEqualTo(status);
        return answer;
    }

    /** Makes the scripted domain report progress until its fit is cancelled. */
    void stall() {
        plugins.script = run -> {
            while (run.mayContinue()) {
                run.report("stalling", 0.25);
                LockSupport.parkNanos(1_000_000);
            }
        };
    }

    static void await(Callable<Boolean> condition) throws Exception {
        for (int attempt = 0; !condition.call(); attempt++) {
            assertThat(attempt).as("attempts while waiting").isLessThan(6000);
            Thread.sleep(10);
        }
    }
}
