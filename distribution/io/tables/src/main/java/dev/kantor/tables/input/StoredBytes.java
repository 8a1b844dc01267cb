package dev.kantor.tables.input;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.function.BooleanSupplier;

/** Bytes that can be read many times: an open file, or a temporary copy of a stream that goes when it is closed. */
public final class StoredBytes implements Closeable {
    private final FileChannel channel;

    private StoredBytes(FileChannel channel) {
        this.channel = channel;
    }

    /** Writes the bytes of a temporary copy. */
    public interface Filler {
        void fill(OutputStream out) throws IOException;
    }

    public static StoredBytes open(Path path) throws IOException {
        if (Files.isRegularFile(path)) {
            return new StoredBytes(FileChannel.open(path, READ));
        }
        try (InputStream pipe = Files.newInputStream(path)) {
            return temporary(pipe::transferTo);
        }
    }

    public static StoredBytes temporary(Filler filler) throws IOException {
        FileChannel channel = FileChannel.open(Files.createTempFile("kantor-", ".table"), READ, WRITE, DELETE_ON_CLOSE);
        try {
            filler.fill(Channels.newOutputStream(channel));
            return new StoredBytes(channel);
        } catch (IOException | RuntimeException failure) {
            channel.close();
            throw failure;
        }
    }

    /** A reading from the start. Several may be under way at once, and none needs closing. */
    public Reading read() throws IOException {
        return new Reading(channel, channel.size());
    }

    /** The bytes from this place on. */
    public Reading readFrom(long position) throws IOException {
        Reading reading = read();
        reading.position = position;
        return reading;
    }

    public long size() throws IOException {
        return channel.size();
    }

    /** For a library that seeks. Closing the channel closes these bytes. */
    public SeekableByteChannel channel() {
        return channel;
    }

    /** The SHA-256 digest, in hexadecimal. Once {@code abandoned}, it is cut short and means nothing. */
    public String digest(BooleanSupplier abandoned) throws IOException {
        MessageDigest digest = sha256();
        InputStream in = read();
        byte[] buffer = new byte[1 << 16];
        for (int count = in.read(buffer); count >= 0 && !abandoned.getAsBoolean(); count = in.read(buffer)) {
            digest.update(buffer, 0, count);
        }
        return HexFormat.of().formatHex(digest.digest());
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException("every Java platform has SHA-256", impossible);
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** A stream that knows how far through the content it is. */
    public static final class Reading extends ByteStream {
        private final FileChannel channel;
        private final long size;
        private long position;

        private Reading(FileChannel channel, long size) {
            this.channel = channel;
            this.size = size;
        }

        public long position() {
            return position;
        }

        public double fraction() {
            return position >= size ? 1 : (double) position / size;
        }

        @Override
        protected int fill(byte[] into, int offset, int length) throws IOException {
            int count = channel.read(ByteBuffer.wrap(into, offset, length), position);
            position += Math.max(count, 0);
            return count;
        }
    }
}
