package dev.kantor.template;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.api.InputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes a Maven project that holds a working plugin, its contract tests, and the Kantor jars that it builds against. */
public final class PluginProject {
    private static final Pattern ID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");
    private static final List<String> JARS = Stream.of("api", "kernels", "testkit")
            .flatMap(name -> Stream.of("", "-sources", "-javadoc").map(part -> "kantor-" + name + part + ".jar"))
            .toList();

    private PluginProject() {}

    /**
     * Writes the project into {@code dir}, or nothing at all if one of its files is there already.
     *
     * @param id the new plugin's id
     * @param kantorHome the distribution, whose {@code sdk} folder holds the jars
     * @throws InputException if the id is malformed, or a file exists or cannot be written
     */
    public static void write(Path dir, PluginKind kind, String id, Path kantorHome) {
        if (!ID.matcher(id).matches()) {
            throw new InputException(
                    "--id takes lower-case words joined by hyphens, such as my-domain, not \"" + id + "\".");
        }
        Map<String, byte[]> files = sources(kind, id);
        for (String jar : JARS) {
            files.put("lib/" + jar, read(kantorHome.resolve("sdk").resolve(jar)));
        }
        for (String name : files.keySet()) {
            if (Files.exists(dir.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new InputException(dir.resolve(name) + " exists already. Name a new folder.");
            }
        }
        files.forEach((name, content) -> create(dir.resolve(name), content));
    }

    private static Map<String, byte[]> sources(PluginKind kind, String id) {
        String type = className(kind, id);
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("pom.xml", filled("pom.xml", kind, id));
        files.put("README.md", filled("README.md", kind, id));
        files.put(".gitignore", "target/\n".getBytes(UTF_8));
        files.put("src/main/java/com/example/" + type + ".java", filled(kind.suffix + ".java", kind, id));
        files.put("src/test/java/com/example/" + type + "Test.java", filled(kind.suffix + "Test.java", kind, id));
        files.put(
                "src/main/resources/META-INF/services/" + kind.service.getName(),
                ("com.example." + type + "\n").getBytes(UTF_8));
        return files;
    }

    private static String className(PluginKind kind, String id) {
        return Pattern.compile("-")
                .splitAsStream(id)
                .map(word -> Character.toUpperCase(word.charAt(0)) + word.substring(1))
                .collect(Collectors.joining("", "", kind.suffix));
    }

    private static byte[] filled(String template, PluginKind kind, String id) {
        try (InputStream in = PluginProject.class.getResourceAsStream(template + ".template")) {
            String text = new String(Objects.requireNonNull(in, template).readAllBytes(), UTF_8);
            return text.replace("{{id}}", id)
                    .replace("{{kind}}", kind.word())
                    .replace("{{methods}}", kind.methods)
                    .replace("{{revisions}}", kind.revisions)
                    .replace("{{options}}", kind.fitOptions(id))
                    .replace("{{class}}", className(kind, id))
                    .getBytes(UTF_8);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static byte[] read(Path jar) {
        try {
            return Files.readAllBytes(jar);
        } catch (IOException unreadable) {
            throw new InputException(jar + " is missing or cannot be read. Unpack Kantor's archive again.", unreadable);
        }
    }

    private static void create(Path file, byte[] content) {
        try {
            Files.createDirectories(Objects.requireNonNull(file.getParent()));
            Files.write(file, content, StandardOpenOption.CREATE_NEW);
        } catch (IOException unwritable) {
            throw new InputException(file + " cannot be written. Name a folder that you can write to.", unwritable);
        }
    }
}
