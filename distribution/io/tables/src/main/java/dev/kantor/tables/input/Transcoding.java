package dev.kantor.tables.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;

/** Text in any encoding, as a stream of UTF-8. */
final class Transcoding extends ByteStream {
    private final Reader text;
    private final char[] characters = new char[1 << 14];
    private ByteBuffer pending = ByteBuffer.allocate(0);

    Transcoding(InputStream in, Charset encoding) {
        text = new InputStreamReader(in, encoding);
    }

    @Override
    protected int fill(byte[] into, int offset, int length) throws IOException {
        if (!pending.hasRemaining()) {
            int count = text.read(characters, 0, characters.length - 1);
            if (count < 0) {
                return -1;
            }
            if (Character.isHighSurrogate(characters[count - 1])) {
                count += Math.max(0, text.read(characters, count, 1));
            }
            pending = ByteBuffer.wrap(new String(characters, 0, count).getBytes(UTF_8));
        }
        int count = Math.min(length, pending.remaining());
        pending.get(into, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        text.close();
    }
}
