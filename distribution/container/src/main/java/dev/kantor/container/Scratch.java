package dev.kantor.container;

import dev.kantor.api.InputException;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A temporary folder that is deleted when it is closed, or when the process ends. */
final class Scratch implements AutoCloseable {
    private final Path folder;
    private final Thread onExit = new Thread(this::delete, "kantor-cleanup");

    Scratch() {
        try {
            folder = createFolder();
        } catch (IOException unwritable) {
            throw new InputException(
                    "Cannot write to the temporary folder " + System.getProperty("java.io.tmpdir")
                            + ". Set TMPDIR to a folder that can be written.",
                    unwritable);
        }
        Runtime.getRuntime().addShutdownHook(onExit);
    }

    Path resolve(String name) {
        return folder.resolve(name);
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

    private static Path createFolder() throws IOException {
        return Files.createTempDirectory("kantor-");
    }

    private void delete() {
        delete(folder.toFile());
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
