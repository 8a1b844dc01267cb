package dev.kantor.tables.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kantor.tables.input.Encodings;
import java.util.Optional;
import java.util.zip.CRC32C;

/** Whole records of delimited text. */
public final class TextChunk implements RowChunk {
    private final byte[] bytes;
    private final byte delimiter;

    public TextChunk(byte[] bytes, byte delimiter) {
        this.bytes = bytes;
        this.delimiter = delimiter;
    }

    @Override
    public Records cursor() {
        return new Records(bytes, bytes.length, delimiter);
    }

    @Override
    public long checksum() {
        CRC32C checksum = new CRC32C();
        checksum.update(bytes);
        return checksum.getValue();
    }

    @Override
    public boolean isUtf8() {
        return Encodings.isUtf8(bytes);
    }

    @Override
    public Optional<byte[]> unquotedCsv() {
        String text = new String(bytes, ISO_8859_1);
        return delimiter == ',' && text.indexOf('"') < 0 && text.indexOf(' ') < 0
                ? Optional.of(bytes)
                : Optional.empty();
    }
}
