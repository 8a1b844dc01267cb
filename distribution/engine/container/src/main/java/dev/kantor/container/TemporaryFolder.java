package dev.kantor.container;

import dev.kantor.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** A temporary folder that is deleted when it is closed, or when the process ends. */
final class TemporaryFolder implements AutoCloseable {
    private static final long EXIT_WAIT_MILLIS = 2_000;

    private final Lock writing = new ReentrantLock(true);
    private final Thread onExit = new Thread(this::deleteForGood, "kantor-cleanup");
    private volatile @Nullable Path folder;

    TemporaryFolder() {
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    /** Work that may create files in the folder. */
    interface Writing<T, E extends Exception> {
        T into(Path folder) throws E;
    }

    /** Runs the work unless the process is ending, when it could create the folder again after its deletion. */
    <T, E extends Exception> T write(Writing<T, E> work) throws E {
        writing.lock();
        try {
            return work.into(folder());
        } finally {
            writing.unlock();
        }
    }

    @Override
    public void close() {
        delete();
        try {
            Runtime.getRuntime().removeShutdownHook(onExit);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and finds nothing left to delete.
        }
    }

    private Path folder() {
        Path known = folder;
        if (known != null) {
            return known;
        }
        try {
            Path created = Files.createTempDirectory("kantor-");
            folder = created;
            return created;
        } catch (IOException unwritable) {
            throw new InputException(
                    "Cannot write to the temporary folder " + System.getProperty("java.io.tmpdir")
                            + ". Set TMPDIR to a folder that can be written.",
                    unwritable);
        }
    }

    /** Takes the lock and never gives it back, so that writers wait until the process has ended. */
    private void deleteForGood() {
        try {
            boolean unused = writing.tryLock(EXIT_WAIT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
        }
        delete();
    }

    private void delete() {
        Path known = folder;
        if (known != null) {
            delete(known.toFile());
        }
    }

    private static void delete(File file) {
        File[] children = Files.isSymbolicLink(file.toPath()) ? null : file.listFiles();
        if (children != null) {
            for (File child : children) {
                delete(child);
            }
        }
        file.delete();
    }
}
