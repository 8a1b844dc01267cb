package dev.kantor.server;

import java.nio.file.Path;
import java.util.concurrent.atomic.AtomicBoolean;

/** A table on disk. It holds one of the server's limited slots for tables until it is closed. */
final class Upload implements AutoCloseable {
    private final Path file;
    private final Runnable release;
    private final AtomicBoolean closed = new AtomicBoolean();

    Upload(Path file, Runnable release) {
        this.file = file;
        this.release = release;
    }

    Path file() {
        return file;
    }

    @Override
    public void close() {
        if (closed.compareAndSet(false, true)) {
            Folders.delete(file);
            release.run();
        }
    }
}
