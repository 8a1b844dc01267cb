package dev.kantor.tables.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;

/** What the first bytes of a file say about its format and its encoding. */
public final class Encodings {
    static final String GZIP = "1f8b";
    public static final String ZIP = "504b0304";

    private static final String[][] OTHER_FORMATS = {
        {"d0cf11e0", "an old or password-protected Excel workbook"},
        {"50415231", "a Parquet file"},
        {"255044462d", "a PDF document"},
        {"934e554d5059", "a NumPy array"},
        {"89484446", "an HDF5 file"},
        {"fd377a585a", "compressed with xz"},
        {"28b52ffd", "compressed with Zstandard"},
        {"425a6839", "compressed with bzip2"},
        {"89504e47", "a picture"},
        {"ffd8ff", "a picture"},
    };

    private Encodings() {}

    public static boolean startsWith(byte[] head, String hex) {
        return 2 * head.length >= hex.length()
                && HexFormat.of().formatHex(head, 0, hex.length() / 2).equals(hex);
    }

    /** The encoding that a byte-order mark declares. */
    static Optional<Charset> marked(byte[] head) {
        if (startsWith(head, "fffe0000") || startsWith(head, "0000feff")) {
            return Optional.of(Charset.forName("UTF-32"));
        }
        if (startsWith(head, "fffe") || startsWith(head, "feff")) {
            return Optional.of(head[0] == -1 ? UTF_16LE : UTF_16BE);
        }
        return startsWith(head, "efbbbf") ? Optional.of(UTF_8) : Optional.empty();
    }

    /** UTF-16 where every other byte tends to be zero, as it is in digits; otherwise UTF-8. */
    static Charset unmarked(byte[] head) {
        int[] zeros = new int[2];
        for (int at = 0; at < head.length; at++) {
            zeros[at % 2] += head[at] == 0 ? 1 : 0;
        }
        int most = Math.max(zeros[0], zeros[1]);
        if (4 * most > head.length && 8 * Math.min(zeros[0], zeros[1]) < most) {
            return zeros[1] == most ? UTF_16LE : UTF_16BE;
        }
        return UTF_8;
    }

    /** What the file is, if it is not a table in text. */
    static Optional<String> otherFormat(byte[] head) {
        for (String[] format : OTHER_FORMATS) {
            if (startsWith(head, format[0])) {
                return Optional.of(format[1]);
            }
        }
        int controls = 0;
        for (byte next : head) {
            controls += (next > 0 && next < '\t') || (next > '\r' && next < 0x1a) ? 1 : 0;
        }
        return 25 * controls > head.length ? Optional.of("a binary file") : Optional.empty();
    }

    /** What the text is, if its start shows it to be a document, in which some lines might pass for rows. */
    public static Optional<String> markup(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 64), UTF_8).stripLeading();
        if (start.matches("(?s)(\\{\\s*\"|\\[\\s*[\\[{]).*")) {
            return Optional.of("JSON");
        }
        return start.matches("(?is)<(\\?xml|!doctype|html|table).*") ? Optional.of("HTML or XML") : Optional.empty();
    }

    public static boolean isUtf8(byte[] bytes) {
        // The constructor is far faster than a decoder, and leaves a replacement character wherever it fails.
        if (new String(bytes, UTF_8).indexOf(0xfffd) < 0) {
            return true;
        }
        try {
            return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).hasRemaining();
        } catch (CharacterCodingException malformed) {
            return false;
        }
    }
}
