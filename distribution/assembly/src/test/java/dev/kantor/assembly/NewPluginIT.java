package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A third party's first ten minutes. */
class NewPluginIT extends UnpackedArchive {
    @Test
    void theProjectBuildsWithNothingOfOursInAnyRepositoryAndFitsUnderEveryRelation() throws Exception {
        kantor("new-plugin --id my-ball", "my ball").quietly();
        Path repository = repositoryWithoutKantor();

        Terminal.Ended build = terminal.set("MAVEN_OPTS", "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC")
                .run(
                        Path.of(System.getProperty("maven.home"), "bin", "mvn"),
                        "--batch-mode package -f",
                        "my ball",
                        "-Dmaven.repo.local=" + repository);

        assertThat(build.code()).as(build.out()).isZero();
        assertThat(build.out()).containsPattern("Tests run: \\d\\d, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(repository.resolve("dev/kantor")).doesNotExist();
        // JUnit would warn of each link as it deletes the folder.
        terminal.run("rm", "-r", repository).quietly();

        Files.copy(terminal.file("my ball/target/my-ball.jar"), home.resolve("plugins/my-ball.jar"));
        shell("each [kantorovich convex none] { fit rows.csv --domain my-ball --radius 0.5 --relation $it --out $it }")
                .quietly();

        for (String relation : List.of("kantorovich", "convex", "none")) {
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
