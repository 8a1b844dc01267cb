package dev.kantor.tables.parquet;

import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyCompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/** The compression of Parquet's pages in plain Java. The library's own codecs need Hadoop and native code. */
final class PageCodecs implements CompressionCodecFactory {
    static final Set<CompressionCodecName> READABLE = Set.of(
            CompressionCodecName.UNCOMPRESSED,
            CompressionCodecName.SNAPPY,
            CompressionCodecName.GZIP,
            CompressionCodecName.ZSTD,
            CompressionCodecName.LZ4_RAW);

    /** Pages are written with Snappy, which every reader of Parquet has. */
    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        SnappyCompressor snappy = new SnappyCompressor();
        return new BytesInputCompressor() {
            @Override
            public BytesInput compress(BytesInput page) throws IOException {
                byte[] plain = bytesOf(page);
                byte[] packed = new byte[snappy.maxCompressedLength(plain.length)];
                return BytesInput.from(packed, 0, snappy.compress(plain, 0, plain.length, packed, 0, packed.length));
            }

            @Override
            public CompressionCodecName getCodecName() {
                return CompressionCodecName.SNAPPY;
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return codec == CompressionCodecName.UNCOMPRESSED
                        ? page
                        : BytesInput.from(unpack(codec, viewOf(page), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer out, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                page.get(packed);
                out.put(bytesOf(decompress(BytesInput.from(packed), size)));
            }

            @Override
            public void release() {}
        };
    }

    @Override
    public void release() {}

    private static byte[] unpack(CompressionCodecName codec, ByteBuffer page, int size) throws IOException {
        if (size == 0) {
            return new byte[0];
        }
        // A damaged header could otherwise ask for the whole heap.
        if (size > Runtime.getRuntime().maxMemory() / 4) {
            throw new IOException("a page claims " + size + " bytes");
        }
        byte[] packed = page.array();
        int from = page.arrayOffset() + page.position();
        int count = page.remaining();
        byte[] plain = new byte[size];
        int length =
                switch (codec) {
                    case SNAPPY -> new SnappyDecompressor().decompress(packed, from, count, plain, 0, size);
                    case ZSTD -> new ZstdDecompressor().decompress(packed, from, count, plain, 0, size);
                    case LZ4_RAW -> new Lz4Decompressor().decompress(packed, from, count, plain, 0, size);
                    case GZIP -> gunzip(new ByteArrayInputStream(packed, from, count), plain);
                    default -> throw new IOException("no codec for " + codec);
                };
        if (length != size) {
            throw new IOException("a page has the wrong length");
        }
        return plain;
    }

    /** Reading past the last byte makes the stream verify its checksum. */
    private static int gunzip(InputStream packed, byte[] plain) throws IOException {
        try (InputStream in = new GZIPInputStream(packed, 1 << 14)) {
            return in.readNBytes(plain, 0, plain.length) + (in.read() < 0 ? 0 : 1);
        }
    }

    /** The page where it lies, or a copy if it spans two buffers. */
    private static ByteBuffer viewOf(BytesInput page) throws IOException {
        return page.toInputStream().slice(Math.toIntExact(page.size()));
    }

    private static byte[] bytesOf(BytesInput page) throws IOException {
        byte[] bytes = new byte[Math.toIntExact(page.size())];
        new DataInputStream(page.toInputStream()).readFully(bytes);
        return bytes;
    }
}
