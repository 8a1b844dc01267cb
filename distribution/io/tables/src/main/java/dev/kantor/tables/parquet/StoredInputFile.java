package dev.kantor.tables.parquet;

import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;

/** Bytes that are already open, as the Parquet library takes a file. */
record StoredInputFile(StoredBytes content) implements InputFile {
    @Override
    public long getLength() throws IOException {
        return content.size();
    }

    @Override
    public SeekableInputStream newStream() throws IOException {
        StoredBytes.Reading reading = content.read();
        return new DelegatingSeekableInputStream(reading) {
            @Override
            public long getPos() {
                return reading.position();
            }

            @Override
            public void seek(long position) {
                reading.seek(position);
            }
        };
    }
}
