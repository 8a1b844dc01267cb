package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;

/** What goes into one output file. */
@FunctionalInterface
public interface Contents {
    /** Writes it all, and leaves the stream open. */
    void writeTo(OutputStream out) throws IOException;

    static Contents of(String text) {
        return out -> out.write(text.getBytes(UTF_8));
    }
}
