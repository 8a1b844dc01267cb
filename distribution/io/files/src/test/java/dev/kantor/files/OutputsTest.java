package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.tables.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class OutputsTest {
    private static final List<String> NAMES = List.of("model", "rows", "extra");
    private static final Contents FULL_DISK = out -> {
        out.write(new byte[1 << 20]);
        throw new IOException("No space left on device");
    };

    @TempDir
    Path folder;

    private static void publish(Path path, String text, String... names) {
        try (OutputFolder out = OutputFolder.open(path, NAMES, List.of())) {
            for (String name : names) {
                out.write(name, Contents.of(text));
            }
            out.publish();
        }
    }

    @Test
    void filesHaveNoNameUntilAllAreWritten() {
        try (OutputFolder out = OutputFolder.open(folder, NAMES, List.of())) {
            out.write("rows", Contents.of("1"));
            out.write("model", Contents.of("2"));
            assertThat(folder.resolve("rows")).doesNotExist();

            assertThat(out.publish()).containsExactly(folder.resolve("rows"), folder.resolve("model"));
        }
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows", "model");
    }

    @Test
    void aFileThatCannotBeReplacedIsNamedAndTheEarlierResultStaysWhole() throws IOException {
        publish(folder, "old", "rows", "model");

        try (OutputFolder out = OutputFolder.open(folder, NAMES, List.of())) {
            NAMES.forEach(name -> out.write(name, Contents.of("new")));
            Files.createDirectories(folder.resolve("extra/mine"));
            assertThatThrownBy(out::publish).hasMessageContaining("extra: cannot be written");
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows", "model", "extra");
        assertThat(folder.resolve("rows")).hasContent("old");
        assertThat(folder.resolve("model")).hasContent("old");
    }

    @Test
    void aFailureAtTheLastFileTakesBackThoseAlreadyNamed() throws IOException {
        publish(folder, "old", "rows", "model");

        try (OutputFolder out = OutputFolder.open(folder, NAMES, List.of())) {
            out.write("rows", Contents.of("new"));
            out.write("extra", Contents.of("new"));
            out.write("model", Contents.of("last"));
            for (String name : folder.toFile().list()) {
                if (Files.readString(folder.resolve(name)).equals("last")) {
                    Files.delete(folder.resolve(name));
                }
            }
            assertThatThrownBy(out::publish).isInstanceOf(InputException.class);
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows", "model");
        assertThat(folder.resolve("rows")).hasContent("old");
        assertThat(folder.resolve("model")).hasContent("old");
    }

    @Test
    void aFailureLeavesTheEarlierResultAsItWas() {
        publish(folder, "old", "rows", "model");

        try (OutputFolder out = OutputFolder.open(folder, NAMES, List.of())) {
            out.write("rows", Contents.of("new"));
            assertThatThrownBy(() -> out.write("model", FULL_DISK))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("model: cannot be written: no space left");
        }

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows", "model");
        assertThat(folder.resolve("rows")).hasContent("old");
    }

    @Test
    void foldersThatWereMadeForNothingAreRemoved() {
        OutputFolder.open(folder.resolve("a/b"), NAMES, List.of()).close();

        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aNewResultKeepsNoFileOfTheOldOneButAllOthers() throws IOException {
        publish(folder, "old", "rows", "extra", "model");
        Files.writeString(folder.resolve("mine"), "mine");

        publish(folder, "new", "rows", "model");

        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("rows", "model", "mine");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void theInputIsNotReplacedUnderAnyName() throws IOException {
        Path input = Files.writeString(folder.resolve("rows"), "x\n1\n");
        Path link = Files.createSymbolicLink(folder.resolve("link"), input);
        Path twin = Files.createLink(folder.resolve("twin"), input);

        for (Path name : List.of(input, link, twin)) {
            assertThatThrownBy(() -> OutputFolder.open(folder, NAMES, List.of(Source.of(name))))
                    .hasMessageContaining("this is the input");
            assertThatThrownBy(() -> OutputFile.open(name, List.of(Source.of(input))))
                    .hasMessageContaining("this is the input");
        }
    }

    @Test
    void aPlaceThatCannotBeUsedIsFoundBeforeTheWork() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "");

        assertThatThrownBy(() -> OutputFolder.open(file, NAMES, List.of()))
                .hasMessageContaining("a file of that name is in the way");
        assertThatThrownBy(() -> OutputFile.open(folder, List.of()))
                .hasMessageContaining("a folder is where this file should go");
    }

    @Test
    void aFileThatFailsLeavesTheOldOne() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "old");

        try (OutputFile out = OutputFile.open(file, List.of())) {
            assertThatThrownBy(() -> out.write(FULL_DISK)).isInstanceOf(InputException.class);
        }

        assertThat(folder.toFile().list()).containsExactly("file");
        assertThat(file).hasContent("old");
    }
}
