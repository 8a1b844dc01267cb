package dev.kantor.server;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kantor.tables.parquet.ParquetSize;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.UUID;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.eclipse.jetty.http.HttpStatus;

/** Receives request bodies onto disk: a bounded number of them, each of bounded size, packed and unpacked. */
final class Uploads {
    private static final String GZIP = "\u001f\u008b";
    private static final String ZIP = "PK\u0003\u0004";

    /** With the first byte of a page's header, which tells it from text whose first column is called PAR1. */
    private static final String PARQUET = "PAR1\u0015";

    private final Path folder;
    private final ServerLimits limits;
    private final Semaphore places;

    Uploads(Path folder, ServerLimits limits) {
        this.folder = folder;
        this.limits = limits;
        this.places = new Semaphore(limits.tables());
    }

    /** Stores a body whose length is {@code declared}, or negative if it is not known. */
    Upload receive(InputStream body, long declared) throws IOException {
        if (declared > limits.bodyBytes()) {
            throw tooLarge("is larger than", limits.bodyBytes());
        }
        if (!places.tryAcquire()) {
            throw new Refusal(
                    HttpStatus.TOO_MANY_REQUESTS_429,
                    "The queue is full: the server holds at most " + limits.tables()
                            + " tables at once. Wait for a fit to end, or cancel one.");
        }
        Upload upload = new Upload(folder.resolve(UUID.randomUUID() + ".table"), places::release);
        try {
            store(body, upload.file());
            requireTable(upload.file());
            return upload;
        } catch (IOException | RuntimeException | Error failure) {
            upload.close();
            throw failure;
        }
    }

    private void store(InputStream body, Path file) throws IOException {
        try (OutputStream out = Files.newOutputStream(file)) {
            long size = copy(body, out, limits.bodyBytes());
            if (size > limits.bodyBytes()) {
                throw tooLarge("is larger than", limits.bodyBytes());
            }
            if (size == 0) {
                throw new Refusal(HttpStatus.BAD_REQUEST_400, "The body is empty. Send the table as the body.");
            }
        }
    }

    private void requireTable(Path file) throws IOException {
        try {
            String start;
            try (InputStream in = Files.newInputStream(file)) {
                start = new String(in.readNBytes(PARQUET.length()), ISO_8859_1);
            }
            if (unpackedSize(file, start) > limits.unpackedBytes()) {
                throw tooLarge("unpacks to more than", limits.unpackedBytes());
            }
        } catch (ZipException | EOFException damaged) {
            throw new Refusal(
                    HttpStatus.BAD_REQUEST_400,
                    "The table is compressed, and its data is damaged or cut short. Save it again.");
        }
    }

    private long unpackedSize(Path file, String start) throws IOException {
        if (start.equals(PARQUET)) {
            return ParquetSize.of(file, "the table", limits.unpackedBytes());
        }
        return start.startsWith(GZIP) ? gunzippedSize(file) : start.startsWith(ZIP) ? unzippedSize(file) : 0;
    }

    // An archive's own account of its size may be wrong, so both kinds are unpacked to be measured.
    private long gunzippedSize(Path file) throws IOException {
        try (InputStream packed = Files.newInputStream(file);
                InputStream in = new GZIPInputStream(packed, 1 << 16)) {
            return copy(in, OutputStream.nullOutputStream(), limits.unpackedBytes());
        }
    }

    private long unzippedSize(Path file) throws IOException {
        long size = 0;
        try (ZipFile zip = new ZipFile(file.toFile(), ISO_8859_1)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                if (entry.getName().equals("META-INF/MANIFEST.MF")
                        || entry.getName().endsWith(".class")) {
                    throw new Refusal(
                            HttpStatus.UNSUPPORTED_MEDIA_TYPE_415,
                            "This is a jar, and the server takes only tables. Put a plugin in the --plugins folder.");
                }
                try (InputStream in = zip.getInputStream(entry)) {
                    size += copy(in, OutputStream.nullOutputStream(), limits.unpackedBytes() - size);
                }
            }
        }
        return size;
    }

    /** Copies to the end, or until more than {@code most} bytes have been read, and returns how many were. */
    static long copy(InputStream in, OutputStream out, long most) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long total = 0;
        while (total <= most) {
            int count = in.read(buffer);
            if (count < 0) {
                break;
            }
            out.write(buffer, 0, count);
            total += count;
        }
        return total;
    }

    private static Refusal tooLarge(String how, long limit) {
        return new Refusal(
                HttpStatus.PAYLOAD_TOO_LARGE_413,
                "The table " + how + " the " + ServerLimits.inWords(limit)
                        + " that the server takes. Fit it with kantor fit, which has no such limit.");
    }
}
