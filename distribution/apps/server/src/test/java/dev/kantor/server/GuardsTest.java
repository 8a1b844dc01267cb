package dev.kantor.server;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Kantor;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GuardsTest extends ServerFixture {
    private static final ServerLimits SMALL = new ServerLimits(5000, 20_000, 2, 2, 1 << 20, 30_000);

    /** Sends the headers as written, which Java's client will not do for Host, to the test's own server. */
    private Socket begin(String requestLine, String headers) throws IOException {
        Socket socket =
                new Socket(InetAddress.getLoopbackAddress(), server.address().getPort());
        socket.getOutputStream().write((requestLine + " HTTP/1.1\r\n" + headers + "\r\n\r\n").getBytes(UTF_8));
        return socket;
    }

    private static byte[] gzipped(byte[] content) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(content);
        }
        return packed.toByteArray();
    }

    private static byte[] zipped(byte[] content, String... names) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (String name : names) {
                out.putNextEntry(new ZipEntry(name));
                out.write(content);
            }
        }
        return packed.toByteArray();
    }

    @ParameterizedTest
    @CsvSource({
        "localhost:81, , 200, plugins",
        "127.0.0.1:81, http://127.0.0.1:81, 200, plugins",
        "site.example, , 403, Host header",
        "localhost.site.example:81, , 403, Host header",
        "site.example:81, http://site.example:81, 403, Host header",
        "localhost:81, http://site.example, 403, Origin header",
        "localhost:81, http://localhost:82, 403, Origin header",
        "localhost:81, null, 403, Origin header"
    })
    void onlyThisComputersHostAndOwnOriginAreServed(String host, String origin, int status, String words)
            throws IOException {
        start(SMALL);
        String headers = "Connection: close\r\nHost: " + host + (origin == null ? "" : "\r\nOrigin: " + origin);

        try (Socket socket = begin("GET /api/plugins", headers)) {
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("application/json", words);
        }
    }

    @Test
    void aBusyPortIsAPlainError() throws IOException {
        start(SMALL);
        int port = server.address().getPort();
        Path second = Files.createDirectory(temporary.resolve("second"));

        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> WebServer.start(Kantor.on(plugins), port, SMALL, second))
                .withMessageContaining("Port " + port + " is in use");
        assertThat(second).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource({
        "/api/fits, Content-Length: 100, false, 408, stalled",
        "/api/tables, Content-Length: 100, false, 408, stalled",
        "/api/fits, Content-Length: 100, true, 400, ends before",
        "/api/fits, Transfer-Encoding: chunked, false, 400, malformed",
        "/api/fits?atoms=%zz, Content-Length: 4, true, 400, malformed",
        "/absent, Content-Length: 100, false, 404, nothing at this address"
    })
    void anUploadThatStallsOrIsMalformedIsTheClientsError(
            String path, String header, boolean hangUp, int status, String words) throws IOException {
        start(new ServerLimits(5000, 20_000, 2, 2, 1 << 20, status == 400 ? 30_000 : 500));

        try (Socket socket = begin("POST " + path, "Host: localhost\r\n" + header)) {
            socket.getOutputStream().write("x,y\n".getBytes(UTF_8));
            if (hangUp) {
                socket.shutdownOutput();
            }
            assertThat(new String(socket.getInputStream().readAllBytes(), UTF_8))
                    .startsWith("HTTP/1.1 " + status)
                    .contains("application/json", words);
        }
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void theBodyIsBoundedWhetherOrNotItsLengthIsDeclared() throws Exception {
        start(SMALL);
        byte[] full = (TABLE + "\n".repeat(5000 - TABLE.length())).getBytes(UTF_8);
        byte[] over = Arrays.copyOf(full, 5001);

        assertRefused(post(CURVE, over), 413, "5,000 bytes", "kantor fit");
        assertRefused(
                send("POST", "/api/fits", BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(over))),
                413,
                "5,000 bytes");
        assertRefused(post(CURVE, new byte[0]), 400, "empty");
        assertThat(folder).isEmptyDirectory();
        ended(accepted(post(CURVE, full)), "done");
    }

    @Test
    void theBodyIsBoundedOnceUnpackedToo() throws Exception {
        start(SMALL);
        byte[] table = gzipped(TABLE.getBytes(UTF_8));

        assertRefused(post(CURVE, gzipped(new byte[20_001])), 413, "unpacks to more than the 20,000 bytes");
        assertRefused(post(CURVE, zipped(new byte[10_001], "a.xml", "b.xml")), 413, "unpacks");
        assertRefused(post(CURVE, Arrays.copyOf(table, 100)), 400, "cut short");
        ended(accepted(post(CURVE, table)), "done");
    }

    @Test
    void aJarIsRefused() throws Exception {
        start(SMALL);

        assertRefused(post("", zipped(new byte[1], "META-INF/MANIFEST.MF")), 415, "jar", "--plugins");
    }

    @Test
    void aFullQueueRefusesUntilAFitIsCancelled() throws Exception {
        start(SMALL);
        stall();
        accepted(post(SCRIPTED));
        String waiting = accepted(post(SCRIPTED));

        assertRefused(post(CURVE), 429, "queue is full");

        delete(waiting);
        accepted(post(CURVE));
    }

    @Test
    void anUploadThatBreaksOffGivesItsPlaceBack() throws Exception {
        start(new ServerLimits(5000, 20_000, 1, 2, 1 << 20, 30_000));

        try (Socket socket = begin("POST /api/fits", "Host: localhost\r\nContent-Length: 100")) {
            socket.getOutputStream().write("x,y\n".getBytes(UTF_8));
            await(() -> !Folders.files(folder).isEmpty());
        }

        await(() -> post(CURVE).statusCode() == 202);
    }

    @Test
    void onlyTheLatestResultsAreKept() throws Exception {
        start(SMALL);
        String[] fits = new String[3];
        for (int i = 0; i < fits.length; i++) {
            fits[i] = accepted(post(CURVE));
            ended(fits[i], "done");
        }

        assertRefused(get(fits[0]), 404, "latest 2 results");
        assertThat(status(fits[1])).isEqualTo("done");
        assertThat(Folders.files(folder)).hasSize(2);
    }

    @Test
    void resultsAreBoundedInSizeSinglyAndTogether() throws Exception {
        // A report of these rows takes between a half and the whole of this room.
        start(new ServerLimits(1 << 20, 1 << 20, 2, 10, 50_000, 30_000));
        String first = accepted(post(CURVE));
        ended(first, "done");
        ended(accepted(post(CURVE)), "done");
        assertRefused(get(first), 404, "50,000 bytes");

        String large = accepted(post(CURVE, (TABLE + "1,2,again\n".repeat(2000)).getBytes(UTF_8)));

        assertThat(ended(large, "failed").get("error").getAsString()).contains("more than the 50,000 bytes");
        assertThat(Folders.files(folder)).hasSize(1);
    }
}
