package dev.kantor.container;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

class ShellTest extends RunningContainer {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();

    @Test
    void swapsAJarBetweenTwoFitsAndBackAgain() throws IOException {
        Path jar = Files.write(
                root.resolve("new.jar"), TestJar.solver("third", "2.0.0").bytes());

        assertThat(run("fit\nswap '%1$s'\nfit\nunswap '%1$s'\nfit\n".formatted(jar)))
                .isZero();

        assertThat(printed()).containsExactly("0.1.0", "2.0.0", "0.1.0");
    }

    @Test
    void keepsTheBackslashesOfAPath() throws IOException {
        run("""
                # it's a comment
                check C:\\users\\new.csv "D:\\my data\\t.csv" 'E:\\a\\\\b' \\\\host\\share --out=..\\fit
                check a\\ b.csv C:\\\\doubled \\$x C:\\out\\
                """);

        assertThat(printed())
                .containsExactly(
                        "check|C:\\users\\new.csv|D:\\my data\\t.csv|E:\\a\\\\b|\\\\host\\share|--out=..\\fit",
                        "check|a b.csv|C:\\doubled|$x|C:\\out\\");
    }

    @Test
    void readsATildeThatBeginsAPathAsTheHomeFolder() throws IOException {
        run("check ~ ~/a.csv --out=~/fit '~/quoted' a~/b ~name");
        run(TypedPaths.forGogo("check ~/a.csv\n", "/home/o'neil $x"));

        assertThat(printed())
                .containsExactly(
                        "check|%1$s|%1$s/a.csv|--out=%1$s/fit|~/quoted|a~/b|~name".formatted(TypedPaths.home()),
                        "check|/home/o'neil $x/a.csv");
    }

    @Test
    void aSwapOverridesThePluginFolder() throws IOException {
        deploy("solver.jar", TestJar.solver("third", "3.0.0"));
        Path jar = Files.write(
                root.resolve("older.jar"), TestJar.solver("third", "2.0.0").bytes());

        run("swap '%s'\nfit".formatted(jar));

        assertThat(printed()).containsExactly("2.0.0");
    }

    @Test
    void passesWordsOnAsTheyWereTyped() throws IOException {
        run("check 007 1e3 0.50 2,3 --bound=2 -1.5 'a b.csv' true null 1d 12345678901234567890\nlist --json");

        assertThat(printed())
                .containsExactly(
                        "check|007|1e3|0.50|2,3|--bound=2|-1.5|a b.csv|true|null|1d|12345678901234567890",
                        "plugins|--json");
    }

    @Test
    void hasGogosLoopsPipesAndListOfBundles() throws IOException {
        run("each [2 3] {\n check --bound $it\n}\nlb -s | grep basics");

        assertThat(printed())
                .hasSize(3)
                .startsWith("check|--bound|2", "check|--bound|3")
                .last()
                .asString()
                .contains("Active", "basics");
    }

    @Test
    void goesOnAfterAMistakeAndEndsWithItsCode() throws IOException {
        Path bad = Files.writeString(root.resolve("bad.jar"), "text");

        assertThat(run("fti\nswap\nswap absent.jar\nswap '%s'\nfit\nexit\nfit".formatted(bad)))
                .isEqualTo(2);

        assertThat(printed()).containsExactly("0.1.0");
        assertThat(err.toString(UTF_8)).hasLineCount(3).contains("no command fti", "takes one jar", "absent.jar");
        assertThat(reports).singleElement().asString().contains("bad.jar", "not a jar");
    }

    @Test
    void refusesInputThatEndsInsideAQuotation() throws IOException {
        assertThat(run("check 'open")).isEqualTo(2);
        assertThat(printed()).isEmpty();
    }

    private int run(String script) throws IOException {
        Shell shell = new Shell(registry, List.of("fit", "check"), words -> {
            System.out.println(words.get(0).equals("fit") ? servingVersion() : String.join("|", words));
            return 0;
        });
        return shell.run(
                new BufferedReader(new StringReader(script)),
                new PrintStream(out, true, UTF_8),
                new PrintStream(err, true, UTF_8),
                false);
    }

    private List<String> printed() {
        return out.toString(UTF_8).lines().toList();
    }
}
