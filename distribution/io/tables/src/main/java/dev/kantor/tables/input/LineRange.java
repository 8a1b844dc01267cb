package dev.kantor.tables.input;

import java.io.IOException;
import java.io.InputStream;

/** A stream without its first lines, which ends after a given line. A line ends in LF, CR or CR LF. */
final class LineRange extends ByteStream {
    private final InputStream in;
    private final long skipped;
    private final long last;
    private long line = 1;
    private byte previous;

    LineRange(InputStream in, long skipped, long last) {
        this.in = in;
        this.skipped = skipped;
        this.last = last;
    }

    @Override
    protected int fill(byte[] into, int offset, int length) throws IOException {
        int kept = 0;
        while (kept == 0) {
            int count = line > last ? -1 : in.read(into, offset, length);
            if (count < 0) {
                return -1;
            }
            for (int at = offset; at < offset + count; at++) {
                byte next = into[at];
                if (previous == '\n' || (previous == '\r' && next != '\n')) {
                    line++;
                }
                previous = next;
                if (line > skipped && line <= last) {
                    into[offset + kept++] = next;
                }
            }
        }
        return kept;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
