package dev.kantor.tables.parquet;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.BitSet;
import org.apache.parquet.bytes.ByteBufferInputStream;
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
    private long undecoded;

    DoublePages(ColumnDescriptor column, PageReader pages) {
        this.column = column;
        this.pages = pages;
        undecoded = pages.getTotalValueCount();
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
            undecoded -= count;
            if (undecoded < 0) {
                throw new IOException("the pages hold more values than their row group");
            }
            return stored instanceof DataPageV1 first ? decode(first, count) : decode((DataPageV2) stored, count);
        } catch (IOException damaged) {
            throw new UncheckedIOException(damaged);
        }
    }

    /** In version 1 the definition levels, which are 0 for a null, precede the values in one stream. */
    private DoubleBuffer decode(DataPageV1 stored, int count) throws IOException {
        ByteBufferInputStream in = stored.getBytes().toInputStream();
        BitSet nulls = new BitSet();
        if (column.getMaxDefinitionLevel() > 0) {
            ValuesReader levels = stored.getDlEncoding().getValuesReader(column, ValuesType.DEFINITION_LEVEL);
            levels.initFromPage(count, in);
            for (int row = 0; row < count; row++) {
                if (levels.readInteger() == 0) {
                    nulls.set(row);
                }
            }
        }
        return values(stored.getValueEncoding(), in, count, nulls);
    }

    private DoubleBuffer decode(DataPageV2 stored, int count) throws IOException {
        BitSet nulls = new BitSet();
        if (column.getMaxDefinitionLevel() > 0) {
            var levels = new RunLengthBitPackingHybridDecoder(
                    1, stored.getDefinitionLevels().toInputStream());
            for (int row = 0; row < count; row++) {
                if (levels.readInt() == 0) {
                    nulls.set(row);
                }
            }
        }
        return values(stored.getDataEncoding(), stored.getData().toInputStream(), count, nulls);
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
