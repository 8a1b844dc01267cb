package dev.kantor.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Pipe;
import java.util.Optional;
import java.util.function.Supplier;

/** Output whose reader may leave early, as {@code head} does. The rest is then dropped; other failures still count. */
final class PipeOutput extends OutputStream {
    private final OutputStream out;
    private final Supplier<Optional<String>> closedPipeMessage;
    private boolean readerLeft;

    PipeOutput(OutputStream out) {
        this(out, PipeOutput::provokeClosedPipe);
    }

    PipeOutput(OutputStream out, Supplier<Optional<String>> closedPipeMessage) {
        this.out = out;
        this.closedPipeMessage = closedPipeMessage;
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
            readerLeft = closedPipeMessage
                    .get()
                    .filter(words -> words.equals(failure.getMessage()))
                    .isPresent();
            if (!readerLeft) {
                throw failure;
            }
        }
    }

    /** Java gives no error number, only the system's words in the user's language. A pipe of our own shows them. */
    private static Optional<String> provokeClosedPipe() {
        try {
            Pipe pipe = Pipe.open();
            pipe.source().close();
            try (Pipe.SinkChannel sink = pipe.sink()) {
                sink.write(ByteBuffer.allocate(1));
            }
            return Optional.empty();
        } catch (IOException closed) {
            return Optional.ofNullable(closed.getMessage());
        }
    }
}
