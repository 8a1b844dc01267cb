package dev.kantor.cli;

import java.io.IOException;
import java.io.OutputStream;

/** Output whose reader may leave early, as {@code head} does. The rest is then dropped; other failures still count. */
final class PipeOutput extends OutputStream {
    private final OutputStream out;
    private boolean readerLeft;

    PipeOutput(OutputStream out) {
        this.out = out;
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        if (readerLeft) {
            return;
        }
        try {
            out.write(bytes, offset, length);
        } catch (IOException failure) {
            // Java gives the system's words, and no error number.
            readerLeft = "Broken pipe".equals(failure.getMessage());
            if (!readerLeft) {
                throw failure;
            }
        }
    }
}
