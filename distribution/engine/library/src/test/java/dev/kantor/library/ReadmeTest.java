package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReadmeTest {
    @Test
    void theSnippetCompilesAndFitsRows(@TempDir Path folder) throws IOException, ReflectiveOperationException {
        Matcher snippet = Pattern.compile("```java\\R(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(Path.of("../../../README.md")));
        assertThat(snippet.find()).isTrue();
        Path source = Files.writeString(
                folder.resolve("Snippet.java"),
                "import dev.kantor.orchestrator.*; public class Snippet { public static double[][] run(double[][] rows) {\n"
                        + snippet.group(1) + "return curve; } }");

        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            Object rows = Fits.arc(300, 0.05, 12);
            double[][] curve = (double[][]) loader.loadClass("Snippet")
                    .getMethod("run", double[][].class)
                    .invoke(null, rows);

            assertThat(curve.length).isGreaterThan(3);
            for (double[] atom : curve) {
                assertThat(atom[1]).isCloseTo(0.6 * atom[0] * atom[0], within(0.15));
            }
        }
    }
}
