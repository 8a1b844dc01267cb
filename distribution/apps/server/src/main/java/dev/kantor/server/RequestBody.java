package dev.kantor.server;

import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.TimeoutException;
import org.eclipse.jetty.http.HttpStatus;
import org.jspecify.annotations.Nullable;

/** A request's body. A failure to read it is the client's, so it becomes a {@link Refusal}, unlike one to store it. */
final class RequestBody extends InputStream {
    private final InputStream in;
    private @Nullable Refusal broken;

    RequestBody(InputStream in) {
        this.in = in;
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        if (broken == null) {
            try {
                return in.read(bytes, offset, length);
            } catch (IOException | RuntimeException failure) {
                broken = refusalFor(failure);
            }
        }
        throw broken;
    }

    private static Refusal refusalFor(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof TimeoutException) {
                return new Refusal(
                        HttpStatus.REQUEST_TIMEOUT_408, "The upload stalled before its end. Send the table again.");
            }
        }
        return new Refusal(
                HttpStatus.BAD_REQUEST_400,
                "The upload is malformed, or ends before its declared length. Send the table again.");
    }
}
