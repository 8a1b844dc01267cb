package dev.kantor.files;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;
import java.util.zip.CheckedOutputStream;

/** The names and checksums of a result's optional files, by which a later result tells them from the user's own. */
final class WrittenFiles {
    private static final Pattern LINE = Pattern.compile("([0-9a-f]{1,8}) (\\w+\\.\\w+)");

    private final Map<String, Long> checksums = new TreeMap<>();

    /** The files that this list names, and that still lie beside it as they were written. */
    static List<String> unchanged(Path list) {
        try {
            return Files.readAllLines(list).stream()
                    .map(LINE::matcher)
                    .filter(Matcher::matches)
                    .filter(line -> hasChecksum(list.resolveSibling(line.group(2)), Long.parseLong(line.group(1), 16)))
                    .map(line -> line.group(2))
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    private static boolean hasChecksum(Path file, long checksum) {
        if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
            return false;
        }
        try (InputStream in = Files.newInputStream(file)) {
            return checksumOf(in::transferTo, OutputStream.nullOutputStream()) == checksum;
        } catch (IOException unreadable) {
            return false;
        }
    }

    private static long checksumOf(Contents contents, OutputStream out) throws IOException {
        CheckedOutputStream checked = new CheckedOutputStream(out, new CRC32C());
        contents.writeTo(checked);
        return checked.getChecksum().getValue();
    }

    /** The same contents, which join the list as they are written. */
    Contents listing(String name, Contents contents) {
        return out -> checksums.put(name, checksumOf(contents, out));
    }

    boolean isEmpty() {
        return checksums.isEmpty();
    }

    Contents list() {
        return Contents.of(checksums.entrySet().stream()
                .map(file -> Long.toHexString(file.getValue()) + " " + file.getKey() + "\n")
                .collect(Collectors.joining()));
    }
}
