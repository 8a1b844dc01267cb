package dev.kantor.tables.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;

/** What the first bytes of a file say about its format. */
public final class FileSignatures {
    /** Enough bytes to tell any format. */
    public static final int HEAD_BYTES = 1024;

    public static final String GZIP = "1f8b";
    public static final String ZIP = "504b0304";
    public static final String NPY = "934e554d5059";

    /** "PAR1" and the first byte of a page's header, which tells it from text whose first column is called PAR1. */
    public static final String PARQUET = "5041523115";

    private static final int TAR_HEADER = 512;
    private static final int TAR_CHECKSUM = 148;

    private static final String[][] OTHER_FORMATS = {
        {"d0cf11e0", "an old or password-protected Excel workbook"},
        {PARQUET, "a Parquet file inside gzip"},
        {"255044462d", "a PDF document"},
        {NPY, "a NumPy array inside gzip"},
        {"89484446", "an HDF5 file"},
        {"fd377a585a", "compressed with xz"},
        {"28b52ffd", "compressed with Zstandard"},
        {"425a6839", "compressed with bzip2"},
        {"377abcaf271c", "a 7-Zip archive"},
        {"526172211a07", "a RAR archive"},
        {"53514c69746520666f726d6174", "an SQLite database"},
        {"4152524f573100", "an Arrow or Feather file"},
        {"4d41544c414220352e30204d4154", "a MATLAB file"},
        {"89504e47", "a picture"},
        {"ffd8ff", "a picture"},
    };

    private FileSignatures() {}

    /** What the file is, if it is not a table in text. */
    static Optional<String> otherFormat(byte[] head) {
        for (String[] format : OTHER_FORMATS) {
            if (Encodings.startsWith(head, format[0])) {
                return Optional.of(format[1]);
            }
        }
        int controls = 0;
        for (byte next : head) {
            controls += (next > 0 && next < '\t') || (next > '\r' && next < 0x1a) ? 1 : 0;
        }
        return 25 * controls > head.length ? Optional.of("a binary file") : Optional.empty();
    }

    /** Whether this is the start of an XML document whose root is GPX's. */
    static boolean isGpx(byte[] head) {
        String start = new String(head, UTF_8).stripLeading();
        return start.startsWith("<") && start.matches("(?s).*<(!DOCTYPE\\s+|\\w+:)?gpx[\\s>\\[/].*");
    }

    /** What the text is, if its start shows it to be a document, in which some lines might pass for rows. */
    public static Optional<String> markup(byte[] head) {
        String start = new String(head, 0, Math.min(head.length, 64), UTF_8).stripLeading();
        if (start.matches("(?is)%%?MatrixMarket.*")) {
            return Optional.of("a Matrix Market file, whose lines are the entries of a matrix and not its rows");
        }
        if (start.matches("(?s)(\\{\\s*\"|\\[\\s*[\\[{]).*")) {
            return Optional.of("JSON");
        }
        return start.matches("(?is)<(\\?xml|!doctype|html|table).*") ? Optional.of("HTML or XML") : Optional.empty();
    }

    /** Whether it starts with a tar header. The oldest have no signature, but each holds the sum of its own bytes. */
    static boolean isTar(byte[] head) {
        if (head.length < TAR_HEADER) {
            return false;
        }
        int sum = 0;
        for (int at = 0; at < TAR_HEADER; at++) {
            sum += at >= TAR_CHECKSUM && at < TAR_CHECKSUM + 8 ? ' ' : head[at] & 0xff;
        }
        String stated = new String(head, TAR_CHECKSUM, 8, ISO_8859_1).trim();
        return head[TAR_HEADER - 1] == 0 && stated.matches("0*" + Integer.toOctalString(sum));
    }
}
