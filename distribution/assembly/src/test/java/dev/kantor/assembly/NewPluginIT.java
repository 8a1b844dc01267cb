package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.Test;

/** A third party's first ten minutes. */
class NewPluginIT extends UnpackedArchive {
    @Test
    void eachKindOfProjectBuildsWithNothingOfOursInAnyRepositoryAndFits() throws Exception {
        shell("""
                new-plugin --id my-ball 'my ball'
                new-plugin --id my-order --kind relation my-order
                new-plugin --id my-search --kind solver my-search
                """).quietly();
        assertThat(entries("kantor-api-sources.jar")).contains("dev/kantor/api/Domain.java");
        assertThat(entries("kantor-testkit-javadoc.jar")).contains("dev/kantor/testkit/DomainContract.html");
        // One run of Maven builds all three.
        Files.writeString(terminal.file("pom.xml"), """
                <project>
                  <modelVersion>4.0.0</modelVersion>
                  <groupId>com.example</groupId><artifactId>all</artifactId><version>1</version>
                  <packaging>pom</packaging>
                  <modules><module>my ball</module><module>my-order</module><module>my-search</module></modules>
                </project>
                """);
        Path repository = repositoryWithoutKantor();

        Terminal.Ended build = terminal.set("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .run(
                        Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                        "--batch-mode package",
                        "-Dmaven.repo.local=" + repository);

        assertThat(build.code()).as(build.out()).isZero();
        for (String test : List.of("MyBallDomainTest", "MyOrderRelationTest", "MySearchSolverTest")) {
            assertThat(build.out())
                    .containsPattern("Tests run: ([89]|\\d\\d), Failures: 0, Errors: 0, Skipped: 0.*" + test);
        }
        assertThat(repository.resolve("dev/kantor")).doesNotExist();
        // JUnit would warn of each link as it deletes the folder.
        terminal.run("rm", "-r", repository).quietly();

        Files.copy(terminal.file("my ball/target/my-ball.jar"), home.resolve("plugins/my-ball.jar"));
        for (String id : List.of("my-order", "my-search")) {
            Files.copy(terminal.file(id + "/target/" + id + ".jar"), home.resolve("plugins/" + id + ".jar"));
        }
        shell("""
                each [kantorovich convex none my-order] { fit rows.csv --domain my-ball --bound 0.5 --relation $it --out $it }
                fit rows.csv --domain clusters --atoms 4 --solver my-search --relation convex --out searched
                """).quietly();

        assertThat(bundles(model("searched"))).containsKey("com.example.my-search");
        assertThat(model("searched").get("explained").getAsDouble()).isGreaterThan(0.7);
        for (String relation : List.of("kantorovich", "convex", "none", "my-order")) {
            JsonObject model = model(relation);
            double[] mean = new Gson().fromJson(model.get("mean"), double[].class);
            assertThat(model.get("relation").getAsString()).isEqualTo(relation);
            assertThat(bundles(model)).containsKey("com.example.my-ball");
            assertThat(model.get("explained").getAsDouble()).isGreaterThan(0.3);
            assertThat(List.of(new Gson().fromJson(model.get("atoms"), double[][].class)))
                    .allSatisfy(atom -> assertThat(Math.hypot(atom[0] - mean[0], atom[1] - mean[1]))
                            .isLessThan(0.5 + 1e-8));
        }
    }

    private List<String> entries(String jar) throws IOException {
        try (ZipFile zip = new ZipFile(terminal.file("my ball/lib/" + jar).toFile())) {
            return zip.stream().map(ZipEntry::getName).toList();
        }
    }

    /** Links to what Maven has already fetched, so that the build need not fetch it again. */
    private Path repositoryWithoutKantor() throws IOException {
        Path repository = Files.createDirectory(root.resolve("repository"));
        for (File group : new File(System.getProperty("maven.repository"))
                .listFiles(file -> !file.getName().equals("dev"))) {
            Files.createSymbolicLink(repository.resolve(group.getName()), group.toPath());
        }
        return repository;
    }
}
