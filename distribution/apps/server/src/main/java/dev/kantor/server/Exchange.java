package dev.kantor.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.io.Content;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Fields;

/** One request and its answer, read and written on the calling thread. */
final class Exchange {
    private static final String POLICY = "Content-Security-Policy";
    private static final String PAGE_POLICY =
            "default-src 'self'; img-src data:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'";
    /** A report's script runs in a sandbox, with no access to the server's origin. */
    private static final String FILE_POLICY = "sandbox allow-scripts; frame-ancestors 'self'";

    private static final Map<String, String> TYPES = Map.of(
            "html",
            "text/html;charset=utf-8",
            "css",
            "text/css;charset=utf-8",
            "js",
            "text/javascript;charset=utf-8",
            "csv",
            "text/csv;charset=utf-8",
            "geojson",
            "application/geo+json",
            "json",
            "application/json");

    private final Request request;
    private final Response response;
    private final InputStream body;

    Exchange(Request request, Response response) {
        this.request = request;
        this.response = response;
        this.body = new RequestBody(Content.Source.asInputStream(request));
        header("Cache-Control", "no-store");
        header("X-Content-Type-Options", "nosniff");
        header("Cross-Origin-Resource-Policy", "same-origin");
        header(POLICY, PAGE_POLICY);
    }

    String path() {
        return Request.getPathInContext(request);
    }

    /** The request's method, if it is one of these. */
    String requireMethod(String... allowed) {
        for (String method : allowed) {
            if (method.equals(request.getMethod())) {
                return method;
            }
        }
        header("Allow", String.join(", ", allowed));
        throw new Refusal(HttpStatus.METHOD_NOT_ALLOWED_405, path() + " takes " + String.join(" or ", allowed) + ".");
    }

    Map<String, String> query() {
        Map<String, String> options = new TreeMap<>();
        for (Fields.Field field : queryFields()) {
            if (field.hasMultipleValues()) {
                throw new Refusal(HttpStatus.BAD_REQUEST_400, "The option " + field.getName() + " is given twice.");
            }
            options.put(field.getName(), Objects.requireNonNullElse(field.getValue(), ""));
        }
        return options;
    }

    private Fields queryFields() {
        try {
            return Request.extractQueryParameters(request);
        } catch (RuntimeException undecodable) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST_400, "The query is malformed. Write its values as percent-encoded UTF-8.");
        }
    }

    Upload receive(Uploads uploads) throws IOException {
        String type = String.valueOf(request.getHeaders().get(HttpHeader.CONTENT_TYPE));
        if (type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new Refusal(
                    HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
                    "Send the table itself as the body, not in a form: with curl, --data-binary @FILE.");
        }
        return uploads.receive(body, request.getLength());
    }

    /** Reads a refused body to its end, up to a limit: a client that is cut off while it sends never sees why. */
    void discardBody(long most) throws IOException {
        if (!request.getHeaders().contains(HttpHeader.EXPECT) && request.getLength() <= most) {
            try {
                Uploads.copy(body, OutputStream.nullOutputStream(), most);
            } catch (Refusal unreadable) {
                header("Connection", "close");
            }
        }
    }

    void header(String name, String value) {
        response.getHeaders().put(name, value);
    }

    void sendJson(int status, JsonObject json) throws IOException {
        response.setStatus(status);
        try (OutputStream out = open("json")) {
            out.write((json + "\n").getBytes(UTF_8));
        }
    }

    void sendCsv(String table) throws IOException {
        try (OutputStream out = open("csv")) {
            out.write(table.getBytes(UTF_8));
        }
    }

    void sendError(int status, String message) throws IOException {
        JsonObject error = new JsonObject();
        error.addProperty("error", message);
        sendJson(status, error);
    }

    /** Sends a part of the page. */
    void sendResource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Exchange.class.getResourceAsStream(name), name);
                OutputStream out = open(name)) {
            in.transferTo(out);
        }
    }

    /** Sends one of a fit's files. */
    void sendFile(Path file) throws IOException {
        try (InputStream in = Files.newInputStream(file)) {
            header(POLICY, FILE_POLICY);
            header("Content-Length", Long.toString(Files.size(file)));
            try (OutputStream out = open(file.getFileName().toString())) {
                in.transferTo(out);
            }
        }
    }

    private OutputStream open(String name) {
        String extension = name.substring(name.lastIndexOf('.') + 1);
        header("Content-Type", TYPES.getOrDefault(extension, "application/octet-stream"));
        return Content.Sink.asOutputStream(response);
    }
}
