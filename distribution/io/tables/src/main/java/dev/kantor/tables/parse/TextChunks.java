package dev.kantor.tables.parse;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.kantor.api.Run;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.StoredBytes;
import dev.kantor.tables.input.TableLimits;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts delimited text into chunks of whole records. */
public final class TextChunks implements ChunkReader {
    private static final int CHUNK_BYTES = 1 << 16;

    private final StoredBytes.Reading reading;
    private final InputStream in;
    private final byte delimiter;
    private byte[] buffer = new byte[CHUNK_BYTES];
    private int filled;
    private boolean overlong;

    TextChunks(DecodedText text, TableLayout layout) throws IOException {
        reading = text.content().read();
        in = text.open(reading);
        in.skipNBytes(layout.rowsOffset());
        delimiter = layout.delimiter();
    }

    @Override
    public List<RowChunk> nextBatch(Run run) throws IOException {
        List<RowChunk> batch = new ArrayList<>();
        int wanted = ChunkReader.batchSize(run);
        while (batch.size() < wanted) {
            int length = fillChunk();
            if (length == 0) {
                break;
            }
            batch.add(new TextChunk(Arrays.copyOf(buffer, length), delimiter));
            filled -= length;
            System.arraycopy(buffer, length, buffer, 0, filled);
        }
        return batch;
    }

    @Override
    public boolean isOverlong() {
        return overlong;
    }

    @Override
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
