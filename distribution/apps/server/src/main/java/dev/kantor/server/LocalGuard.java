package dev.kantor.server;

import java.util.regex.Pattern;
import org.eclipse.jetty.http.HttpFields;
import org.eclipse.jetty.http.HttpHeader;
import org.eclipse.jetty.http.HttpStatus;

/**
 * Keeps out the pages of other sites that the user's browser has open.
 *
 * <p>Such a page can send to a loopback port, and then names itself in {@code Origin}. Or it can have its own name
 * resolve to loopback, and then names itself in {@code Host}. The port in {@code Host} is free, so tunnels work.
 */
final class LocalGuard {
    private static final Pattern LOOPBACK = Pattern.compile("(?i)(localhost|127\\.0\\.0\\.1|\\[::1])(:\\d{1,5})?");

    private LocalGuard() {}

    static void requireLocal(HttpFields headers) {
        String host = headers.get(HttpHeader.HOST);
        if (host == null || !LOOPBACK.matcher(host).matches()) {
            throw new Refusal(
                    HttpStatus.FORBIDDEN_403, "The Host header is not this computer. Use localhost or 127.0.0.1.");
        }
        for (String origin : headers.getValuesList(HttpHeader.ORIGIN)) {
            if (!origin.equalsIgnoreCase("http://" + host)) {
                throw new Refusal(
                        HttpStatus.FORBIDDEN_403,
                        "The Origin header names another site. Only this server's own page may call it.");
            }
        }
    }
}
