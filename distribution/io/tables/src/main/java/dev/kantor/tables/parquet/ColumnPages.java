package dev.kantor.tables.parquet;

import dev.kantor.tables.input.StoredBytes;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.zip.CRC32;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.Util;
import org.jspecify.annotations.Nullable;

/**
 * The pages of one column in one row group, read from the file one at a time. So columns are read in parallel, and a
 * row group may be larger than the heap. A page of numbers is valid only until the next is read.
 */
final class ColumnPages implements PageReader {
    private static final int HEADER_BYTES = 1 << 9;

    private final ColumnMetaData chunk;
    private final PageInput in;
    private final long end;
    private final @Nullable DictionaryPage dictionary;
    private boolean reusesBuffers;
    private @Nullable PageHeader pending;
    private long unread;
    private byte[] packed = new byte[0];
    private byte[] plain = new byte[0];

    ColumnPages(StoredBytes content, ColumnMetaData chunk) throws IOException {
        this.chunk = chunk;
        long dictionaryStart = chunk.getDictionary_page_offset();
        long start = dictionaryStart > 0
                ? Math.min(dictionaryStart, chunk.getData_page_offset())
                : chunk.getData_page_offset();
        in = new PageInput(content.readFrom(start));
        end = start + chunk.getTotal_compressed_size();
        unread = chunk.getNum_values();
        PageHeader first = nextHeader();
        if (first.getType() == PageType.DICTIONARY_PAGE) {
            load(first);
            dictionary = new DictionaryPage(
                    unpacked(first, 0, true),
                    first.getDictionary_page_header().getNum_values(),
                    encoding(first.getDictionary_page_header().getEncoding()));
            packed = new byte[0];
            plain = new byte[0];
        } else {
            dictionary = null;
            pending = first;
        }
        // A text may be stored as a change to the last one of the page before.
        reusesBuffers = switch (chunk.getType()) {
            case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY, INT96 -> false;
            case BOOLEAN, INT32, INT64, FLOAT, DOUBLE -> true;
        };
    }

    @Override
    public @Nullable DictionaryPage readDictionaryPage() {
        return dictionary;
    }

    @Override
    public long getTotalValueCount() {
        return chunk.getNum_values();
    }

    /** The next page that has values. */
    @Override
    public DataPage readPage() {
        try {
            while (true) {
                PageHeader header = pending == null ? nextHeader() : pending;
                pending = null;
                load(header);
                DataPage page =
                        switch (header.getType()) {
                            case DATA_PAGE -> firstVersion(header);
                            case DATA_PAGE_V2 -> secondVersion(header);
                            case INDEX_PAGE -> null;
                            case DICTIONARY_PAGE -> throw new IOException("a dictionary follows another page");
                        };
                if (page != null && page.getValueCount() != 0) {
                    if (page.getValueCount() < 0 || page.getValueCount() > unread) {
                        throw new IOException("the pages hold more values than their row group");
                    }
                    unread -= page.getValueCount();
                    return page;
                }
            }
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    private DataPage firstVersion(PageHeader header) throws IOException {
        DataPageHeader data = header.getData_page_header();
        return new DataPageV1(
                unpacked(header, 0, true),
                data.getNum_values(),
                header.getUncompressed_page_size(),
                null,
                encoding(data.getRepetition_level_encoding()),
                encoding(data.getDefinition_level_encoding()),
                encoding(data.getEncoding()));
    }

    /** Here the levels come first, and are never compressed. */
    private DataPage secondVersion(PageHeader header) throws IOException {
        DataPageHeaderV2 data = header.getData_page_header_v2();
        int repetitions = data.getRepetition_levels_byte_length();
        int definitions = data.getDefinition_levels_byte_length();
        return DataPageV2.uncompressed(
                data.getNum_rows(),
                data.getNum_nulls(),
                data.getNum_values(),
                BytesInput.from(packed, 0, repetitions),
                BytesInput.from(packed, repetitions, definitions),
                encoding(data.getEncoding()),
                unpacked(header, Math.addExact(repetitions, definitions), data.isIs_compressed()),
                null);
    }

    private PageHeader nextHeader() throws IOException {
        if (in.position() >= end) {
            throw new IOException("the pages hold fewer values than their row group");
        }
        return Util.readPageHeader(in);
    }

    private void load(PageHeader header) throws IOException {
        int count = header.getCompressed_page_size();
        packed = room(packed, count);
        if (in.readNBytes(packed, 0, count) < count) {
            throw new EOFException("a page is cut short");
        }
        if (header.isSetCrc()) {
            CRC32 checksum = new CRC32();
            checksum.update(packed, 0, count);
            if ((int) checksum.getValue() != header.getCrc()) {
                throw new IOException("a page has the wrong checksum");
            }
        }
    }

    /** The loaded page, after its first bytes. */
    private BytesInput unpacked(PageHeader header, int from, boolean compressed) throws IOException {
        int count = header.getCompressed_page_size() - from;
        int size = header.getUncompressed_page_size() - from;
        if (count < 0) {
            throw new IOException("a page is shorter than its levels");
        }
        if (!compressed || chunk.getCodec() == CompressionCodec.UNCOMPRESSED) {
            return BytesInput.from(packed, from, count);
        }
        plain = room(plain, size);
        if (size > 0) {
            PageDecompression.unpack(chunk.getCodec(), packed, from, count, plain, size);
        }
        return BytesInput.from(plain, 0, size);
    }

    private byte[] room(byte[] used, int size) throws IOException {
        // A damaged header could otherwise ask for the whole heap.
        if (size < 0 || size > Runtime.getRuntime().maxMemory() / 4) {
            throw new IOException("a page claims " + size + " bytes");
        }
        return reusesBuffers && size <= used.length ? used : new byte[size];
    }

    private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
        return Encoding.valueOf(stored.name());
    }

    /** Headers are read a byte at a time, so they need a buffer. */
    private static final class PageInput extends BufferedInputStream {
        private final StoredBytes.Reading file;

        PageInput(StoredBytes.Reading file) {
            super(file, HEADER_BYTES);
            this.file = file;
        }

        long position() {
            return file.position() - (count - pos);
        }
    }
}
