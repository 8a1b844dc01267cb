package dev.kantor.tables.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
import org.apache.parquet.bytes.BytesUtils;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.Dictionary;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.ValuesType;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.column.values.ValuesReader;
import org.apache.parquet.column.values.rle.RunLengthBitPackingHybridDecoder;
import org.jspecify.annotations.Nullable;

/**
 * A flat column of doubles, decoded a page at a time. Measurements are mostly stored plain, and so are copied in bulk;
 * the library's reader of single values would take as long as parsing text.
 */
final class DoublePages {
    private final ColumnDescriptor column;
    private final PageReader pages;
    private @Nullable Dictionary dictionary;
    private DoubleBuffer page = DoubleBuffer.allocate(0);

    DoublePages(ColumnDescriptor column, PageReader pages) {
        this.column = column;
        this.pages = pages;
    }

    /** The next values, with NaN for a null. */
    double[] next(int rows) {
        double[] values = new double[rows];
        for (int filled = 0; filled < rows; ) {
            if (!page.hasRemaining()) {
                page = decode(pages.readPage());
            }
            int count = Math.min(rows - filled, page.remaining());
            page.get(values, filled, count);
            filled += count;
        }
        return values;
    }

    private DoubleBuffer decode(DataPage stored) {
        try {
            int count = stored.getValueCount();
            return stored instanceof DataPageV1 first ? decode(first, count) : decode((DataPageV2) stored, count);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** In version 1 the definition levels, which are 0 for a null, precede the values in one stream. */
    private DoubleBuffer decode(DataPageV1 stored, int count) throws IOException {
        ByteBufferInputStream in = stored.getBytes().toInputStream();
        BitSet nulls = new BitSet();
        if (column.getMaxDefinitionLevel() > 0 && stored.getDlEncoding() == Encoding.RLE) {
            nulls = nulls(in.slice(BytesUtils.readIntLittleEndian(in)), count);
        } else if (column.getMaxDefinitionLevel() > 0) {
            ValuesReader levels = stored.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
            levels.initFromPage(count, in);
            for (int row = 0; row < count; row++) {
                nulls.set(row, levels.readInteger() == 0);
            }
        }
        return values(stored.getValueEncoding(), in, count, nulls);
    }

    private DoubleBuffer decode(DataPageV2 stored, int count) throws IOException {
        ByteBufferInputStream levels = stored.getDefinitionLevels().toInputStream();
        BitSet nulls =
                column.getMaxDefinitionLevel() > 0 ? nulls(levels.slice(levels.available()), count) : new BitSet();
        return values(stored.getDataEncoding(), stored.getData().toInputStream(), count, nulls);
    }

    /** Levels are stored in runs. A page without nulls has one: twice its length, and then a 1. */
    private static BitSet nulls(ByteBuffer runs, int count) throws IOException {
        BitSet nulls = new BitSet();
        ByteBufferInputStream first = ByteBufferInputStream.wrap(runs.duplicate());
        if (BytesUtils.readUnsignedVarInt(first) == 2L * count && first.read() == 1) {
            return nulls;
        }
        var levels = new RunLengthBitPackingHybridDecoder(1, ByteBufferInputStream.wrap(runs));
        for (int row = 0; row < count; row++) {
            if (levels.readInt() == 0) {
                nulls.set(row);
            }
        }
        return nulls;
    }

    private DoubleBuffer values(Encoding encoding, ByteBufferInputStream in, int count, BitSet nulls)
            throws IOException {
        if (encoding == Encoding.PLAIN && nulls.isEmpty()) {
            return in.slice(Math.multiplyExact(Double.BYTES, count))
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .asDoubleBuffer();
        }
        double[] values = new double[count];
        ValuesReader reader = encoding.usesDictionary()
                ? encoding.getDictionaryBasedValuesReader(column, ValuesType.VALUES, dictionary())
                : encoding.getValuesReader(column, ValuesType.VALUES);
        reader.initFromPage(count, in);
        for (int row = 0; row < count; row++) {
            values[row] = nulls.get(row) ? Double.NaN : reader.readDouble();
        }
        return DoubleBuffer.wrap(values);
    }

    private Dictionary dictionary() throws IOException {
        if (dictionary == null) {
            DictionaryPage stored = pages.readDictionaryPage();
            dictionary = stored.getEncoding().initDictionary(column, stored);
        }
        return dictionary;
    }
}
