package dev.kantor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Domain;
import dev.kantor.files.ModelJson;
import dev.kantor.tables.Source;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.jar.JarFile;
import java.util.stream.Collectors;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The jar of {@code spark-submit}, on executors that are processes of their own and have no other class of Kantor's. */
class ExecutorsIT {
    private static final String JAR = System.getProperty("kantor.jar");

    @TempDir
    Path folder;

    @Test
    void aParquetFolderIsFittedAndDenoised() throws IOException {
        String rows = folder.resolve("rows").toString();
        String denoised = folder.resolve("denoised").toString();
        ByteArrayOutputStream terminal = new ByteArrayOutputStream();
        String[] words = {
            rows,
            "--out",
            folder.resolve("model").toString(),
            "--denoised",
            denoised,
            "--weights",
            "w",
            "--orient-by",
            "t",
            "--sample-rows",
            "1000",
            "--atoms",
            "6",
            "--bound",
            "2.6",
            "--relation",
            "convex"
        };

        try (SparkSession session = cluster()) {
            Frames.frame(session, 2).write().parquet(rows);
            ParquetFit.run(session, new PrintStream(terminal, true, UTF_8), words);

            assertThat(session.sparkContext().isLocal()).isFalse();
            assertThat(session.read().parquet(denoised).select("position").collectAsList())
                    .hasSize(Frames.ARC.size());
            assertThatThrownBy(() -> ParquetFit.run(session, System.out, words)).hasMessageContaining("is taken");
        }
        assertThat(terminal.toString(UTF_8)).contains("under convex", "3,000 rows of x, y, weighted by w");
        Frames.assertFitsTheArc(
                ModelJson.read(Source.of(folder.resolve("model/model.json"))),
                Map.of("atoms", "6", "bound", "2.6", "relation", "convex"));
    }

    @Test
    void theJarHasEveryDomainAndNothingOfHadoop() throws IOException {
        try (JarFile jar = new JarFile(JAR)) {
            byte[] listed = jar.getInputStream(jar.getEntry("META-INF/services/" + Domain.class.getName()))
                    .readAllBytes();

            assertThat(new String(listed, UTF_8).lines())
                    .containsExactlyInAnyOrderElementsOf(ServiceLoader.load(Domain.class).stream()
                            .map(provider -> provider.type().getName())
                            .toList());
            assertThat(jar.stream()).noneMatch(entry -> entry.getName().matches("org/(apache|slf4j)/.*"));
        }
    }

    private static SparkSession cluster() throws IOException {
        // Spark starts executors from a home. This one is empty, and they get Spark's classes as an extra class path.
        Path home = Path.of(System.getenv("SPARK_HOME"));
        Files.createDirectories(home.resolve("jars"));
        Files.writeString(home.resolve("RELEASE"), "");
        String sparkAlone = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar")
                        && !Path.of(entry).getFileName().toString().startsWith("kantor-"))
                .collect(Collectors.joining(File.pathSeparator));
        return Frames.session("local-cluster[2,1,512]")
                .config("spark.jars", JAR)
                .config("spark.executor.memory", "512m")
                .config("spark.executor.extraClassPath", sparkAlone)
                .config("spark.executor.extraJavaOptions", "-XX:+UseSerialGC -XX:TieredStopAtLevel=1")
                .getOrCreate();
    }
}
