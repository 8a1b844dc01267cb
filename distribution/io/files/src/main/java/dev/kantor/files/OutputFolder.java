package dev.kantor.files;

import dev.kantor.api.InputException;
import dev.kantor.tables.FileErrors;
import dev.kantor.tables.Source;
import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A folder whose files appear together and whole, or not at all. Open it before the work, so that a folder that cannot
 * be used is found out at once; closing it unpublished leaves everything as it was.
 */
public final class OutputFolder implements AutoCloseable {
    private final Path path;
    private final List<String> names;
    private final Drafts drafts;
    private final List<Source> inputs;
    private final List<String> written = new ArrayList<>();
    private final List<String> optional = new ArrayList<>();
    private final WrittenFiles listed = new WrittenFiles();

    private OutputFolder(Path path, List<String> names, List<Source> inputs, Drafts drafts) {
        this.path = path;
        this.names = List.copyOf(names);
        this.inputs = List.copyOf(inputs);
        this.drafts = drafts;
    }

    /**
     * Prepares a folder, making it if need be.
     *
     * @param names the usual files of this kind of result. Those of an earlier result, which the first name
     *     marks, are removed when the new one is published.
     * @param inputs files that must not be replaced
     * @throws InputException if the folder cannot be written to, or an input is in the way
     */
    public static OutputFolder open(Path path, List<String> names, List<Source> inputs) {
        for (String name : names) {
            requireReplaceable(path.resolve(name), inputs);
        }
        try {
            return new OutputFolder(path, names, inputs, Drafts.in(path));
        } catch (IOException failure) {
            throw unwritable(path, failure);
        }
    }

    public Path path() {
        return path;
    }

    /**
     * Names a file that only some results have. Users have files of such names too, so one is replaced here, or removed
     * by a later result, only while it is as an earlier result wrote it.
     *
     * @throws InputException if another file is in the way
     */
    public void include(String name) {
        if (names.contains(name) || optional.contains(name)) {
            return;
        }
        Path file = path.resolve(name);
        requireReplaceable(file, inputs);
        if (Files.exists(file, LinkOption.NOFOLLOW_LINKS)
                && !WrittenFiles.unchanged(path.resolve(listName())).contains(name)) {
            throw new InputException(file + ": it would be replaced, and it is not as an earlier result wrote it."
                    + " Move it, or choose another place for the output.");
        }
        optional.add(name);
    }

    private String listName() {
        return "." + names.get(0) + ".files";
    }

    /** Writes one of the named files, which stays hidden until {@link #publish}. */
    public void write(String name, Contents contents) {
        if (!(names.contains(name) || optional.contains(name)) || written.contains(name)) {
            throw new IllegalArgumentException(name + " is not one of " + names + " that is still to be written");
        }
        try {
            drafts.write(name, optional.contains(name) ? listed.listing(name, contents) : contents);
            written.add(name);
        } catch (IOException failure) {
            throw unwritable(path.resolve(name), failure);
        }
    }

    /** Gives the files their names, in the order that they were written, and returns their paths. */
    public List<Path> publish() {
        try {
            if (!listed.isEmpty()) {
                drafts.write(listName(), listed.list());
            }
            drafts.publish(Files.exists(path.resolve(names.get(0))) ? outdated() : List.of());
            return written.stream().map(path::resolve).toList();
        } catch (IOException failure) {
            String blocked = failure instanceof FileSystemException named ? named.getFile() : null;
            throw unwritable(
                    Stream.concat(names.stream(), optional.stream())
                            .map(path::resolve)
                            .filter(file -> file.toString().equals(blocked))
                            .findFirst()
                            .orElse(path),
                    failure);
        }
    }

    private List<String> outdated() {
        Stream<String> earlier = WrittenFiles.unchanged(path.resolve(listName())).stream()
                .filter(name -> inputs.stream().noneMatch(input -> input.isFile(path.resolve(name))));
        return Stream.of(names.stream(), earlier, Stream.of(listName()))
                .flatMap(some -> some)
                .toList();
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
