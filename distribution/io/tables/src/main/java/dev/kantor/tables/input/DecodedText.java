package dev.kantor.tables.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.util.Optional;

/**
 * The lines of a table as UTF-8, however they are stored.
 *
 * @param assumed whether the encoding is a guess that the bytes may yet refute
 */
public record DecodedText(
        InputName source,
        StoredBytes content,
        boolean compressed,
        Charset encoding,
        boolean assumed,
        int skipped,
        long lastLine) {

    public static DecodedText of(InputName source, StoredBytes content, ReadSettings options) throws IOException {
        boolean compressed = Encodings.startsWith(content.read().readNBytes(2), FileSignatures.GZIP);
        byte[] head;
        try (InputStream in = unpacked(content.read(), compressed)) {
            head = in.readNBytes(FileSignatures.HEAD_BYTES);
        }
        if (FileSignatures.isTar(head)) {
            throw source.error("this is a tar archive. Unpack it, and name the table in it.");
        }
        Optional<Charset> known = Encodings.marked(head).or(options::encoding);
        Charset encoding = known.orElseGet(() -> Encodings.unmarked(head));
        boolean assumed = known.isEmpty() && encoding.equals(UTF_8);
        Optional<String> format = assumed ? FileSignatures.otherFormat(head) : Optional.empty();
        if (format.isPresent()) {
            throw otherFormat(source, format.get());
        }
        long lastLine = options.lastLine().isPresent() ? options.lastLine().getAsInt() : Long.MAX_VALUE;
        return new DecodedText(
                source, content, compressed, encoding, assumed, options.skip().orElse(0), lastLine);
    }

    /** Text that is known to be plain UTF-8. */
    public static DecodedText ofUtf8(InputName source, StoredBytes content) {
        return new DecodedText(source, content, false, UTF_8, false, 0, Long.MAX_VALUE);
    }

    public boolean isGpx() throws IOException {
        try (InputStream in = open(content.read())) {
            return FileSignatures.isGpx(in.readNBytes(4 * FileSignatures.HEAD_BYTES));
        }
    }

    /** The bytes in their own encoding, for a format that declares it. */
    public InputStream unpacked() throws IOException {
        return unpacked(content.read(), compressed);
    }

    public static InputException otherFormat(InputName source, String format) {
        return source.error("this is " + format + ". Save the table as CSV, .csv.gz, .xlsx or Parquet.");
    }

    /** The same bytes in the code page of Western Windows, where digits and delimiters are as in any other. */
    public DecodedText inCodePage() {
        return new DecodedText(source, content, compressed, Charset.forName("windows-1252"), false, skipped, lastLine);
    }

    /** The text that {@code reading} gives, from the first line that is not skipped. */
    public InputStream open(StoredBytes.Reading reading) throws IOException {
        InputStream bytes = unpacked(reading, compressed);
        InputStream text = withoutMark(encoding.equals(UTF_8) ? bytes : new Transcoding(bytes, encoding));
        return skipped == 0 && lastLine == Long.MAX_VALUE ? text : new LineRange(text, skipped, lastLine);
    }

    private static InputStream unpacked(InputStream in, boolean compressed) {
        return compressed ? new GzipMembers(in) : in;
    }

    private static InputStream withoutMark(InputStream text) throws IOException {
        PushbackInputStream in = new PushbackInputStream(text, 3);
        byte[] head = in.readNBytes(3);
        if (!Encodings.startsWith(head, "efbbbf")) {
            in.unread(head);
        }
        return in;
    }
}
