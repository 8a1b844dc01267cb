package dev.kantor.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** Copies a jar to a private folder and checks the copy, so that what was checked is what runs. */
final class PrivateCopy {
    private PrivateCopy() {}

    /** Returns {@code copy}, or leaves nothing there. */
    static Path make(Path jar, Path copy) throws BadJarException {
        try {
            copyAndCheck(jar, copy);
            return copy;
        } catch (BadJarException bad) {
            copy.toFile().delete();
            throw bad;
        }
    }

    private static void copyAndCheck(Path jar, Path copy) throws BadJarException {
        try {
            Files.copy(jar, copy);
        } catch (IOException failure) {
            throw new BadJarException("It cannot be read (" + failure + "). Check its permissions.");
        }
        try (ZipFile zip = open(copy)) {
            for (ZipEntry entry : Collections.list(zip.entries())) {
                check(zip, entry);
            }
        } catch (IOException | IllegalArgumentException failure) {
            throw new BadJarException("It is corrupt (" + failure.getMessage() + "). Copy it again.");
        }
    }

    private static ZipFile open(Path copy) throws BadJarException, IOException {
        try {
            return new ZipFile(copy.toFile());
        } catch (ZipException noDirectory) {
            throw new BadJarException("It is incomplete, or not a jar. If a copy was cut short, copy it again.");
        }
    }

    private static void check(ZipFile zip, ZipEntry entry) throws IOException {
        try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
            in.transferTo(OutputStream.nullOutputStream());
            if (in.getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException(entry.getName() + " fails its checksum");
            }
        }
    }
}
