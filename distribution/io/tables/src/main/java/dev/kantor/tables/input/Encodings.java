package dev.kantor.tables.input;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.HexFormat;
import java.util.Optional;

/** What the first bytes of a file say about its encoding. */
public final class Encodings {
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
