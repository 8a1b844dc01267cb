package dev.kantor.tables.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Unpacks Parquet's pages in plain Java. */
final class PageDecompression {
    static final Set<CompressionCodec> READABLE = Set.of(
            CompressionCodec.UNCOMPRESSED,
            CompressionCodec.SNAPPY,
            CompressionCodec.GZIP,
            CompressionCodec.ZSTD,
            CompressionCodec.LZ4_RAW);

    private PageDecompression() {}

    /** Unpacks {@code count} bytes, which must give exactly the first {@code size} of {@code plain}. */
    static void unpack(CompressionCodec codec, byte[] packed, int from, int count, byte[] plain, int size)
            throws IOException {
        int length =
                switch (codec) {
                    case SNAPPY -> new SnappyDecompressor().decompress(packed, from, count, plain, 0, size);
                    case ZSTD -> new ZstdDecompressor().decompress(packed, from, count, plain, 0, size);
                    case LZ4_RAW -> new Lz4Decompressor().decompress(packed, from, count, plain, 0, size);
                    case GZIP -> gunzip(new ByteArrayInputStream(packed, from, count), plain, size);
                    default -> throw new IOException("no codec for " + codec);
                };
        if (length != size) {
            throw new IOException("a page has the wrong length");
        }
    }

    /** Reading past the last byte makes the stream verify its checksum. */
    private static int gunzip(InputStream packed, byte[] plain, int size) throws IOException {
        try (InputStream in = new GZIPInputStream(packed, 1 << 14)) {
            return in.readNBytes(plain, 0, size) + (in.read() < 0 ? 0 : 1);
        }
    }
}
