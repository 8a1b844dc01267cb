package dev.kantor.tables.parse;

import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;

/** The rows of delimited text. */
public record TextRows(DecodedText text, TableLayout layout) implements RowSource {
    @Override
    public InputName source() {
        return text.source();
    }

    @Override
    public StoredBytes content() {
        return text.content();
    }

    @Override
    public ChunkReader read() throws IOException {
        return new TextChunks(text, layout);
    }

    @Override
    public boolean assumesEncoding() {
        return text.assumed();
    }
}
