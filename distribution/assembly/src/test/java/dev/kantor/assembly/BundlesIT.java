package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

/** Features come and go with their jars. */
class BundlesIT extends UnpackedArchive {
    private static final String CLUSTERS = "fit rows.csv --domain clusters --atoms 3";

    /** Each jar is taken from the distribution's bundles and put back, in one running container. */
    @Test
    void removingAnyJarRemovesItsPluginsAndNoOthers() throws Exception {
        List<Path> jars = new ArrayList<>(files(home.resolve("bundles")));
        jars.remove(jar("bundles", "kantor-kernels"));
        StringBuilder script = new StringBuilder();
        Map<String, String> bundles = new TreeMap<>();
        for (Path jar : jars) {
            String name = jar.getFileName().toString();
            try (JarFile opened = new JarFile(jar.toFile())) {
                bundles.put(name, opened.getManifest().getMainAttributes().getValue("Bundle-SymbolicName"));
            }
            Files.move(jar, terminal.file(name));
            script.append("swap %s\n".formatted(name));
        }
        script.append("list --json > all.json\n");
        bundles.keySet()
                .forEach(name -> script.append("unswap %1$s\nlist --json > %1$s.json\nswap %1$s\n".formatted(name)));

        Terminal.Ended ended = shell(script.toString());

        assertThat(ended.code()).as(ended.err()).isZero();
        List<JsonElement> all = plugins("all.json");
        for (Map.Entry<String, String> jar : bundles.entrySet()) {
            List<JsonElement> others = all.stream()
                    .filter(plugin -> !plugin.getAsJsonObject()
                            .get("bundle")
                            .getAsString()
                            .equals(jar.getValue()))
                    .toList();
            assertThat(plugins(jar.getKey() + ".json"))
                    .as("without %s", jar.getKey())
                    .isEqualTo(others)
                    .hasSizeLessThan(all.size());
        }
    }

    @Test
    void withoutOneDomainsJarItIsRefusedAndOtherFitsAreTheSame() throws Exception {
        shell(CLUSTERS + "\n" + FIT + " --out before").quietly();

        Files.delete(jar("bundles", "kantor-clusters"));
        Terminal.Ended ended = shell(CLUSTERS + "\n" + FIT + " --out after");

        assertThat(ended.code()).isEqualTo(2);
        assertThat(ended.err()).hasLineCount(1).contains("clusters", "bounded-length");
        assertThat(model("after")).isEqualTo(model("before"));
    }

    @Test
    void theShellFollowsThePluginsFolderAndOutlivesABadJar() throws Exception {
        Path installed = home.resolve("plugins/mine.jar");
        String fit = "fit rows.csv --domain segment --atoms 6 --bound 3 --out ";
        Terminal.Running shell = terminal.start(launcher, "shell").type(fit + "absent\necho '' > begun\n");
        awaitFile("begun", shell);

        Files.move(Files.copy(EXAMPLE, terminal.file("whole")), installed);
        awaitFile("first/model.json", shell.type(fit + "first\n"));
        Files.write(installed, Arrays.copyOf(Files.readAllBytes(EXAMPLE), 1000));
        Terminal.Ended ended =
                shell.type(fit + "second\ncheck second/model.json rows.csv\n").end();

        assertThat(terminal.file("absent")).doesNotExist();
        assertThat(model("second")).isEqualTo(model("first"));
        assertThat(ended.out()).contains("kantorovich: holds");
        assertThat(ended.err())
                .containsSubsequence(
                        "segment", "mine.jar", "is now serving", "mine.jar: It is incomplete", "keeps serving");
        assertThat(terminal.temporary()).isEmptyDirectory();
    }

    private void awaitFile(String name, Terminal.Running shell) throws InterruptedException {
        Terminal.await(
                name + " is written",
                () -> Files.exists(terminal.file(name)) || !shell.process().isAlive());
    }

    private List<JsonElement> plugins(String listing) throws IOException {
        return JsonParser.parseString(Files.readString(terminal.file(listing)))
                .getAsJsonObject()
                .getAsJsonArray("plugins")
                .asList();
    }
}
