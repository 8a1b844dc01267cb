package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import org.junit.jupiter.api.Test;

/** NOTICE.md names each library that is shipped, whether as a jar, as a jar inside another, or as classes copied into a jar. */
class NoticesIT extends UnpackedArchive {
    private static final Pattern ROW = Pattern.compile("(?m)^\\|[^|]+\\|([^|]*`[^|]*)\\|([^|]+)\\|");
    private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
    private static final Pattern TEXT = Pattern.compile("licenses/[\\w.-]+");

    /** Where libraries keep their renamed copies of others. */
    private static final Pattern RELOCATED = Pattern.compile("(^|/)(asm|shaded|repackaged)/");

    private final Set<String> named = new TreeSet<>();
    private final Set<String> shipped = new TreeSet<>();

    @Test
    void namesWhatIsShippedAndNothingElseEachWithItsLicence() throws IOException {
        Set<Path> texts = new TreeSet<>();
        ROW.matcher(Files.readString(home.resolve("NOTICE.md"))).results().forEach(row -> {
            QUOTED.matcher(row.group(1)).results().forEach(name -> named.add(name.group(1)));
            assertThat(row.group(2)).containsPattern(TEXT + "|public domain");
            TEXT.matcher(row.group(2)).results().forEach(text -> texts.add(home.resolve(text.group())));
        });
        for (Path file : files(home)) {
            if (file.toString().endsWith(".jar")) {
                search(file.getFileName().toString(), Files.readAllBytes(file));
            }
        }

        assertThat(shipped).containsExactlyInAnyOrderElementsOf(named).contains("guice");
        assertThat(files(home.resolve("licenses"))).containsExactlyInAnyOrderElementsOf(texts);
    }

    private void search(String jar, byte[] content) throws IOException {
        boolean ours = jar.startsWith("kantor-");
        if (!ours) {
            shipped.add(jar.replaceFirst("(-\\d.*)?\\.jar$", ""));
        }
        try (ZipInputStream zip = new ZipInputStream(new ByteArrayInputStream(content))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                String path = entry.getName().replaceFirst("^META-INF/versions/\\d+/", "");
                if (path.endsWith(".jar")) {
                    search(path.substring(path.lastIndexOf('/') + 1), zip.readAllBytes());
                } else if (path.endsWith(".class")
                        && (ours
                                ? !path.startsWith("dev/kantor/")
                                : RELOCATED.matcher(path).find())) {
                    shipped.add(named.stream()
                            .filter(name -> name.endsWith("/") && path.startsWith(name))
                            .findAny()
                            .orElse(path.substring(0, path.lastIndexOf('/') + 1)));
                }
            }
        }
    }
}
