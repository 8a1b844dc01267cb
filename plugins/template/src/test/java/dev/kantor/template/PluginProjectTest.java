package dev.kantor.template;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The assembly's tests build the project and fit with it. */
class PluginProjectTest {
    @TempDir
    Path home;

    @TempDir
    Path dir;

    @BeforeEach
    void unpackAnSdk() throws IOException {
        Files.createDirectory(home.resolve("sdk"));
        for (String name : List.of("api", "kernels", "testkit")) {
            for (String part : List.of("", "-sources", "-javadoc")) {
                Files.writeString(home.resolve("sdk/kantor-" + name + part + ".jar"), name + part);
            }
        }
    }

    @Test
    void namesTheClassAfterTheIdAndBringsTheJars() {
        PluginProject.write(dir, PluginKind.DOMAIN, "two-rings", home);

        assertThat(dir.resolve("src/main/java/com/example/TwoRingsDomain.java"))
                .content()
                .contains("class TwoRingsDomain", "return \"two-rings\";")
                .doesNotContain("{{");
        assertThat(dir.resolve("src/main/resources/META-INF/services/dev.kantor.api.Domain"))
                .hasContent("com.example.TwoRingsDomain");
        assertThat(dir.resolve("lib/kantor-testkit.jar")).hasContent("testkit");
        assertThat(dir.resolve("lib/kantor-api-sources.jar")).hasContent("api-sources");
        assertThat(dir.resolve("lib/kantor-kernels-javadoc.jar")).hasContent("kernels-javadoc");
    }

    @Test
    void registersAndDescribesTheKindThatWasAskedFor() {
        PluginProject.write(dir, PluginKind.parse("relation"), "spread", home);

        assertThat(dir.resolve("src/main/resources/META-INF/services/dev.kantor.api.DominanceRelation"))
                .hasContent("com.example.SpreadRelation");
        assertThat(dir.resolve("README.md"))
                .content()
                .contains("A relation", "--relation spread", "the example test in `SpreadRelationTest.java`")
                .doesNotContain("{{");
    }

    @Test
    void namesTheKindsWhenGivenAnother() {
        assertThatThrownBy(() -> PluginKind.parse("transport"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("domain, relation or solver");
    }

    @Test
    void writesNothingWhereOneOfItsFilesExists() throws IOException {
        Files.writeString(dir.resolve("README.md"), "mine");

        assertThatThrownBy(() -> PluginProject.write(dir, PluginKind.DOMAIN, "rings", home))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("README.md exists already");
        assertThat(dir.toFile().list()).containsExactly("README.md");
        assertThat(dir.resolve("README.md")).hasContent("mine");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "Rings", "2d", "a--b", "a b", "../up"})
    void refusesAnIdThatUsersCouldNotType(String id) {
        assertThatThrownBy(() -> PluginProject.write(dir, PluginKind.DOMAIN, id, home))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("--id");
        assertThat(dir).isEmptyDirectory();
    }

    @Test
    void saysWhichJarTheDistributionLacks() throws IOException {
        Files.delete(home.resolve("sdk/kantor-api.jar"));

        assertThatThrownBy(() -> PluginProject.write(dir, PluginKind.DOMAIN, "rings", home))
                .hasMessageContaining("kantor-api.jar is missing");
        assertThat(dir).isEmptyDirectory();
    }
}
