package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;

/** A release's baseline, which {@code src/test/releases/record} wrote and which is never edited. */
record Release(String version) {
    /** Named rather than found, so that a baseline that goes missing fails the build. */
    static final List<Release> ALL = List.of(new Release("1.0.0"));

    static final Path FOLDER = Path.of("src/test/releases").toAbsolutePath();

    Path file(String name) {
        Path file = FOLDER.resolve(version).resolve(name);
        assertThat(file).as("the baseline of release %s", version).exists();
        return file;
    }
}
