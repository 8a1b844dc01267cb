package dev.kantor.server;

import com.google.gson.JsonObject;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Kantor;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpException;
import org.eclipse.jetty.http.HttpStatus;
import org.eclipse.jetty.server.Handler;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.util.Callback;

/** What each address does. Every refusal is JSON with one line of {@code error}. */
final class Routes extends Handler.Abstract {
    private static final Map<String, String> PAGE = Map.of(
            "/",
            "index.html",
            "/app.css",
            "app.css",
            "/app.js",
            "app.js",
            "/form.js",
            "form.js",
            "/preview.js",
            "preview.js");
    private static final Pattern FIT = Pattern.compile("/api/fits/([^/]+)(?:/files/([^/]+))?");

    private final Kantor kantor;
    private final ServerLimits limits;
    private final Uploads uploads;
    private final FitQueue fits;

    Routes(Kantor kantor, ServerLimits limits, Uploads uploads, FitQueue fits) {
        this.kantor = kantor;
        this.limits = limits;
        this.uploads = uploads;
        this.fits = fits;
    }

    @Override
    public boolean handle(Request request, Response response, Callback callback) throws IOException {
        Exchange exchange = new Exchange(request, response);
        try {
            LocalGuard.requireLocal(request.getHeaders());
            route(exchange);
        } catch (IOException | RuntimeException | OutOfMemoryError | LinkageError failure) {
            if (response.isCommitted()) {
                throw failure;
            }
            exchange.discardBody(2 * limits.bodyBytes());
            if (failure instanceof HttpException malformed) {
                exchange.sendError(malformed.getCode(), "The request is malformed: " + malformed.getReason() + ".");
            } else {
                exchange.sendError(statusOf(failure), Failures.inWords(failure));
            }
        }
        callback.succeeded();
        return true;
    }

    private static int statusOf(Throwable failure) {
        if (failure instanceof Refusal refusal) {
            return refusal.status();
        }
        return failure instanceof InputException ? HttpStatus.BAD_REQUEST_400 : HttpStatus.INTERNAL_SERVER_ERROR_500;
    }

    private void route(Exchange exchange) throws IOException {
        String path = exchange.path();
        String part = PAGE.get(path);
        Matcher fit = FIT.matcher(path);
        if (part != null) {
            exchange.requireMethod("GET");
            exchange.sendResource(part);
        } else if (path.equals("/sample.csv")) {
            exchange.requireMethod("GET");
            exchange.sendCsv(SampleTable.csv());
        } else if (path.equals("/api/plugins")) {
            exchange.requireMethod("GET");
            exchange.sendJson(HttpStatus.OK_200, JsonResponses.plugins(kantor.catalog(), limits));
        } else if (path.equals("/api/tables")) {
            describeTable(exchange);
        } else if (path.equals("/api/fits")) {
            submit(exchange);
        } else if (!fit.matches()) {
            throw new Refusal(
                    HttpStatus.NOT_FOUND_404,
                    "There is nothing at this address. Try /, /api/plugins, /api/tables or /api/fits.");
        } else if (fit.group(2) != null) {
            download(exchange, fit.group(1), fit.group(2));
        } else if (exchange.requireMethod("GET", "DELETE").equals("GET")) {
            exchange.sendJson(HttpStatus.OK_200, JsonResponses.fit(fit.group(1), fits.state(fit.group(1))));
        } else {
            delete(exchange, fit.group(1));
        }
    }

    private void describeTable(Exchange exchange) throws IOException {
        exchange.requireMethod("POST");
        FitQuery order = FitQuery.of(kantor, exchange.query());
        JsonObject columns;
        try (Upload table = exchange.receive(uploads)) {
            columns = order.columnsOf(table.file());
        }
        exchange.sendJson(HttpStatus.OK_200, columns);
    }

    private void submit(Exchange exchange) throws IOException {
        exchange.requireMethod("POST");
        FitQuery order = FitQuery.of(kantor, exchange.query());
        String id = fits.submit(exchange.receive(uploads), order);
        exchange.header("Location", JsonResponses.address(id));
        exchange.sendJson(HttpStatus.ACCEPTED_202, JsonResponses.fit(id, FitState.QUEUED));
    }

    private void delete(Exchange exchange, String id) throws IOException {
        boolean cancelled = fits.cancelOrForget(id);
        exchange.sendJson(
                HttpStatus.OK_200, cancelled ? JsonResponses.fit(id, FitState.CANCELLED) : JsonResponses.deleted(id));
    }

    // The name is looked up among the fit's files, and never made into a path.
    private void download(Exchange exchange, String id, String name) throws IOException {
        exchange.requireMethod("GET");
        FitState state = fits.state(id);
        for (Path file : state.files()) {
            if (file.getFileName().toString().equals(name)) {
                exchange.sendFile(file);
                return;
            }
        }
        throw new Refusal(
                HttpStatus.NOT_FOUND_404,
                "This fit has no such file. Its status is " + state.status().word() + "; " + JsonResponses.address(id)
                        + " lists its files once it is done.");
    }
}
