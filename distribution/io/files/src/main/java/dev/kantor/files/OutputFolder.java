package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.tables.FileErrors;
import dev.kantor.tables.Source;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A folder whose files appear together and whole, or not at all. Open it before the work, so that a folder that cannot
 * be used is found out at once; closing it unpublished leaves everything as it was.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path path;
    private final List<String> names;
    private final Drafts drafts;
    private final List<String> written = new ArrayList<>();

    private OutputFolder(Path path, List<String> names, Drafts drafts) {
        this.path = path;
        this.names = List.copyOf(names);
        this.drafts = drafts;
    }

    /**
     * Prepares a folder, making it if need be.
     *
     * @param names every file that this kind of result can have. Those of an earlier result, which the first name
     *     marks, are removed when the new one is published.
     * @param inputs files that must not be replaced
     * @throws InputException if the folder cannot be written to, or an input is in the way
     */
    public static OutputFolder open(Path path, List<String> names, List<Source> inputs) {
        for (String name : names) {
            requireReplaceable(path.resolve(name), inputs);
        }
        try {
            return new OutputFolder(path, names, Drafts.in(path));
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
    }

    public Path path() {
        return path;
    }

    /** Writes one of the named files, which stays hidden until {@link #publish}. */
    public void write(String name, Contents contents) {
        if (!names.contains(name) || written.contains(name)) {
            throw new IllegalArgumentException(name + " is not one of " + names + " that is still to be written");
        }
        try {
            drafts.write(name, contents);
            written.add(name);
        } catch (IOException failure) {
            throw unwritable(path.resolve(name), failure);
        }
    }

    /** Gives the files their names, in the order that they were written, and returns their paths. */
    public List<Path> publish() {
        try {
            drafts.publish(Files.exists(path.resolve(names.get(0))) ? names : List.of());
            return written.stream().map(path::resolve).toList();
        } catch (IOException failure) {
            String blocked = failure instanceof FileSystemException named ? named.getFile() : null;
            throw unwritable(
                    names.stream()
                            .map(path::resolve)
                            .filter(file -> file.toString().equals(blocked))
                            .findFirst()
                            .orElse(path),
                    failure);
        }
    }

    @Override
    public void close() {
        drafts.close();
    }

    static void requireReplaceable(Path file, List<Source> inputs) {
        if (inputs.stream().anyMatch(input -> input.isFile(file))) {
            throw new InputException(
                    file + ": this is the input, and it would be replaced. Choose another place for the output.");
        }
        if (Files.isDirectory(file)) {
            throw new InputException(
                    file + ": a folder is where this file should go. Choose another place for the output.");
        }
    }

    static InputException unwritable(Path path, IOException failure) {
        return new InputException(
                path + ": cannot be written: " + FileErrors.reason(failure) + ". Choose another place for the output.",
                failure);
    }
}
