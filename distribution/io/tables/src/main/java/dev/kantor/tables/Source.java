package dev.kantor.tables;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import dev.kantor.tables.input.DecodedText;
import dev.kantor.tables.input.Encodings;
import dev.kantor.tables.input.InputName;
import dev.kantor.tables.input.ReadSettings;
import dev.kantor.tables.input.StoredBytes;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Where a table comes from, and what to call it in messages. */
public final class Source {
    private static final Path STANDARD_INPUT = Path.of("/dev/stdin");

    private final String name;
    private final @Nullable Path path;
    private final @Nullable InputStream stream;

    private Source(String name, @Nullable Path path, @Nullable InputStream stream) {
        this.name = name;
        this.path = path;
        this.stream = stream;
    }

    /** A command-line argument: a path, or {@code -} for standard input. */
    public static Source parse(String argument) {
        try {
            return argument.equals("-") ? standardInput() : of(Path.of(argument));
        } catch (InvalidPathException invalid) {
            throw new InputException(
                    argument + ": this system cannot spell that name. Rename the file, or use a UTF-8 locale.",
                    invalid);
        }
    }

    /** A file or a pipe. */
    public static Source of(Path path) {
        return of(path, path.toString());
    }

    /** A file that its user knows by another name, such as an upload. */
    public static Source of(Path path, String name) {
        return new Source(name, path, null);
    }

    /** A stream, which can be read once, and is not closed. */
    public static Source of(InputStream stream, String name) {
        return new Source(name, null, stream);
    }

    public static Source standardInput() {
        return new Source("standard input", STANDARD_INPUT, System.in);
    }

    public String name() {
        return name;
    }

    /** Whether {@code other} is this very file, under any link, or redirected to standard input. */
    public boolean isFile(Path other) {
        try {
            return path != null && Files.isRegularFile(other) && Files.isSameFile(path, other);
        } catch (IOException absent) {
            return false;
        }
    }

    /**
     * The start of the file as text, unpacked and decoded as a table's would be.
     *
     * @throws InputException if it cannot be read, or is whole and in a code page
     */
    public String text(int mostBytes) {
        try (StoredBytes content = open();
                InputStream in = DecodedText.of(inputName(), content, ReadSettings.DEFAULTS)
                        .open(content.read())) {
            byte[] bytes = in.readNBytes(mostBytes);
            // A start may end within a character.
            if (bytes.length < mostBytes && !Encodings.isUtf8(bytes)) {
                throw inputName().error("the text is neither UTF-8 nor UTF-16. Save it as UTF-8.");
            }
            return new String(bytes, UTF_8);
        } catch (IOException failure) {
            throw inputName().unreadable(failure);
        }
    }

    /** Whether it can be read more than once, as a file can and a pipe cannot. */
    public boolean isRepeatable() {
        return stream == null && path != null && Files.isRegularFile(path);
    }

    InputName inputName() {
        return new InputName(name, "line");
    }

    /** The bytes, copied to a temporary file if they could otherwise be read only once. */
    StoredBytes open() throws IOException {
        if (stream != null) {
            return StoredBytes.temporary(stream::transferTo);
        }
        if (Files.isDirectory(Objects.requireNonNull(path))) {
            throw inputName().error("this is a folder. Name a table in it.");
        }
        return StoredBytes.open(path);
    }
}
