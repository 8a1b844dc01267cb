package dev.kantor.server;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** The server's own temporary files. */
final class Folders {
    private Folders() {}

    /** The files in a folder, by name. */
    static List<Path> files(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        }
    }

    /** Deletes a file or a folder as far as it can. */
    static void delete(Path place) {
        try (Stream<Path> tree = Files.walk(place)) {
            tree.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        } catch (IOException | UncheckedIOException gone) {
            // It was never made, or another thread is deleting it.
        }
    }
}
