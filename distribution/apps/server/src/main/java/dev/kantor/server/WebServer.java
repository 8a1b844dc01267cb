package dev.kantor.server;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Kantor;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.Request;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.eclipse.jetty.util.component.LifeCycle;
import org.eclipse.jetty.util.thread.QueuedThreadPool;

/** The page and the HTTP routes, on a loopback port. Tables and results lie in a temporary folder until it is closed. */
public final class WebServer implements AutoCloseable {
    private static final String LOOPBACK = "127.0.0.1";
    private static final int MOST_THREADS = 32;
    /** Room for a query that lists many columns. */
    private static final int HEADER_BYTES = 1 << 16;

    private final Server jetty;
    private final FitQueue fits;
    private final Path folder;
    private final URI address;

    private WebServer(Server jetty, FitQueue fits, Path folder, int port) {
        this.jetty = jetty;
        this.fits = fits;
        this.folder = folder;
        this.address = URI.create("http://" + LOOPBACK + ":" + port + "/");
    }

    /**
     * Starts serving.
     *
     * @param port zero for any free one
     * @throws InputException if the port cannot be had
     */
    public static WebServer start(Kantor kantor, int port) throws IOException {
        return start(kantor, port, ServerLimits.DEFAULT, Files.createTempDirectory("kantor-serve-"));
    }

    static WebServer start(Kantor kantor, int port, ServerLimits limits, Path folder) {
        Server jetty = new Server(new QueuedThreadPool(MOST_THREADS, 2));
        ServerConnector connector = connector(jetty, port);
        connector.setIdleTimeout(limits.idleMillis());
        try {
            connector.open();
        } catch (IOException taken) {
            Folders.delete(folder);
            throw new InputException(
                    "Port " + port + " is in use or not allowed. Choose another, or --port 0 for any free one.", taken);
        }
        FitQueue fits = new FitQueue(folder, limits);
        jetty.addConnector(connector);
        jetty.setHandler(new Routes(kantor, limits, new Uploads(folder, limits), fits));
        jetty.setErrorHandler(WebServer::explain);
        LifeCycle.start(jetty);
        return new WebServer(jetty, fits, folder, connector.getLocalPort());
    }

    private static ServerConnector connector(Server jetty, int port) {
        HttpConfiguration http = new HttpConfiguration();
        http.setSendServerVersion(false);
        http.setRequestHeaderSize(HEADER_BYTES);
        ServerConnector connector = new ServerConnector(jetty, 1, 1, new HttpConnectionFactory(http));
        connector.setHost(LOOPBACK);
        connector.setPort(port);
        return connector;
    }

    /** Gives Jetty's own error responses the JSON form that the routes use. */
    private static boolean explain(Request request, Response response, Callback callback) throws IOException {
        String cause = String.valueOf(request.getAttribute(ErrorHandler.ERROR_MESSAGE));
        new Exchange(request, response).sendError(response.getStatus(), "The request was not served: " + cause + ".");
        callback.succeeded();
        return true;
    }

    /** The address of the page. */
    public URI address() {
        return address;
    }

    /** Waits until the server is closed. */
    public void join() throws InterruptedException {
        jetty.join();
    }

    /** Stops serving, cancels the fits and deletes their files. */
    @Override
    public void close() {
        LifeCycle.stop(jetty);
        fits.close();
        Folders.delete(folder);
    }
}
