package dev.kantor.tables.parse;

import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Cuts the rows of a table into chunks of whole records, which threads can then work on apart. The cuts depend on the
 * text alone, so a second reading gives the same chunks.
 */
public final class TextChunks implements Closeable {
    private static final int CHUNK_BYTES = 1 << 16;
    private static final int CHUNKS_PER_THREAD = 8;

    private final StoredBytes.Reading reading;
    private final InputStream in;
    private final byte delimiter;
    private byte[] buffer = new byte[CHUNK_BYTES];
    private int filled;
    private boolean overlong;

    public TextChunks(DecodedText text, TableLayout layout) throws IOException {
        reading = text.content().read();
        in = text.open(reading);
        in.skipNBytes(layout.rowsOffset());
        delimiter = layout.delimiter();
    }

    /** Enough chunks to keep the threads busy; none at the end, or at an {@linkplain #isOverlong overlong} record. */
    public List<byte[]> nextBatch(int threads) throws IOException {
        List<byte[]> batch = new ArrayList<>();
        int wanted = CHUNKS_PER_THREAD * Math.min(threads, Runtime.getRuntime().availableProcessors());
        while (batch.size() < wanted) {
            int length = fillChunk();
            if (length == 0) {
                break;
            }
            batch.add(Arrays.copyOf(buffer, length));
            filled -= length;
            System.arraycopy(buffer, length, buffer, 0, filled);
        }
        return batch;
    }

    /** Whether the reading stopped at a record longer than the limit. */
    public boolean isOverlong() {
        return overlong;
    }

    /** The share of the file that has been read. */
    public double fraction() {
        return reading.fraction();
    }

    private int fillChunk() throws IOException {
        while (true) {
            filled += in.readNBytes(buffer, filled, buffer.length - filled);
            int length = filled < buffer.length ? filled : wholeRecords();
            overlong = length == 0 && filled >= TableLimits.LINE_BYTES;
            if (length > 0 || filled == 0 || overlong) {
                return length;
            }
            buffer = Arrays.copyOf(buffer, 2 * buffer.length);
        }
    }

    private int wholeRecords() {
        // Only a quote can hide a line end, and String's search for one is vectorised from the start.
        if (new String(buffer, ISO_8859_1).indexOf('"') < 0) {
            return wholeLines();
        }
        Records records = new Records(buffer, filled, delimiter);
        int length = 0;
        while (records.next() && records.isEnded()) {
            length = records.position();
        }
        return length;
    }

    private int wholeLines() {
        int length = buffer[filled - 1] == '\r' ? filled - 1 : filled;
        while (length > 0 && buffer[length - 1] != '\n' && buffer[length - 1] != '\r') {
            length--;
        }
        return length;
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
