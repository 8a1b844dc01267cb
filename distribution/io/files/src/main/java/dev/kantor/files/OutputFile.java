package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.tables.Source;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One file that appears whole or not at all, as in an {@link OutputFolder}. A link is followed. A pipe or a device
 * cannot be replaced, and is written to as it is.
 */
public final class OutputFile implements AutoCloseable {
    private final Path path;
    private final String name;
    private final @Nullable Drafts drafts;

    private OutputFile(Path path, String name, @Nullable Drafts drafts) {
        this.path = path;
        this.name = name;
        this.drafts = drafts;
    }

    /**
     * Prepares a file, making its folder if need be.
     *
     * @param inputs files that must not be replaced
     * @throws InputException if the file cannot be written, or is an input
     */
    public static OutputFile open(Path path, List<Source> inputs) {
        OutputFolder.requireReplaceable(path, inputs);
        try {
            boolean exists = Files.exists(path);
            if (exists && (!Files.isRegularFile(path) || isDescriptor(path))) {
                return new OutputFile(path, "", null);
            }
            Path file = exists ? path.toRealPath() : path.toAbsolutePath();
            return new OutputFile(
                    path, file.getFileName().toString(), Drafts.in(Objects.requireNonNull(file.getParent())));
        } catch (IOException failure) {
            throw OutputFolder.unwritable(path, failure);
        }
    }

    /** Such as /dev/stdout, which leads to a file that the shell holds open. */
    private static boolean isDescriptor(Path path) {
        return path.startsWith("/dev/fd") || path.toString().startsWith("/dev/std");
    }

    /** Writes the file and gives it its name. */
    public void write(Contents contents) {
        try {
            if (drafts == null) {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(path, StandardOpenOption.APPEND))) {
                    contents.writeTo(out);
                }
            } else {
                drafts.write(name, contents);
                drafts.publish(List.of());
            }
        } catch (IOException failure) {
            throw OutputFolder.unwritable(path, failure);
        }
    }

    @Override
    public void close() {
        if (drafts != null) {
            drafts.close();
        }
    }
}
