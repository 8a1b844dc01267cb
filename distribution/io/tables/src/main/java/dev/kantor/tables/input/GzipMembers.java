package dev.kantor.tables.input;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipException;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.jspecify.annotations.Nullable;

/** Unpacks every member of a gzip file. The JDK's stream takes a damaged later member for the end of the file. */
final class GzipMembers extends ByteStream {
    private final InputStream packed;
    private @Nullable InputStream unpacked;

    GzipMembers(InputStream packed) {
        this.packed = new BufferedInputStream(packed, 1 << 16);
    }

    @Override
    protected int fill(byte[] into, int offset, int length) throws IOException {
        try {
            if (unpacked == null) {
                unpacked = GzipCompressorInputStream.builder()
                        .setInputStream(packed)
                        .setDecompressConcatenated(true)
                        .get();
            }
            return unpacked.read(into, offset, length);
        } catch (IOException damaged) {
            throw (ZipException) new ZipException(damaged.getMessage()).initCause(damaged);
        }
    }

    @Override
    public void close() throws IOException {
        if (unpacked != null) {
            unpacked.close();
        }
    }
}
