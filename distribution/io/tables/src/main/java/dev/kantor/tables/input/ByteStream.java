package dev.kantor.tables.input;

import java.io.IOException;
import java.io.InputStream;

/** An input stream that is defined by its bulk read. */
abstract class ByteStream extends InputStream {
    /** Reads from one to {@code length} bytes and returns their number, or −1 at the end. */
    protected abstract int fill(byte[] into, int offset, int length) throws IOException;

    @Override
    public final int read(byte[] into, int offset, int length) throws IOException {
        return length == 0 ? 0 : fill(into, offset, length);
    }

    @Override
    public final int read() throws IOException {
        byte[] one = new byte[1];
        return fill(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }
}
