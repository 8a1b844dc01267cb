package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The release check refuses what breaks a program, and lets the API grow. */
class BreakingChangesTest {
    @TempDir
    Path work;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            class A { public void f() {} }           | class A { void f() {} }                   | METHOD_LESS_ACCESSIBLE
            class A { protected void f() {} }        | class A {}                                | METHOD_REMOVED
            record A(int x) {}                       | record A(int x, int y) {}                 | CONSTRUCTOR_REMOVED
            enum A { X, Y }                          | enum A { X }                              | FIELD_REMOVED
            interface A {}                           | interface A { void f(); }                 | METHOD_ADDED_TO_INTERFACE
            interface A { Iterable<Long> f(); }      | interface A { Iterable<Byte> f(); }       | GENERICS_CHANGED
            interface A { void f(Iterable<Long> x); } | interface A { void f(Iterable<Byte> x); } | GENERICS_CHANGED
            interface A { default void f() {} }      | interface A { void f(); }                 | METHOD_NOW_ABSTRACT
            class A {}                               | final class A {}                          | CLASS_NOW_NOT_EXTENDABLE
            interface A {}                           | interface A { default void f() {} }       |
            interface A {}                           | interface A { static void f() {} }        |
            enum A { X }                             | enum A { X, Y }                           |
            class A { void f() {} static class B {} } | class A { public static class C {} }     |
            """)
    void tellsABreakFromAnAddition(String before, String after, String change) throws IOException {
        List<String> found =
                BreakingChanges.between(jar("before", before), jar("after", after), List.of(), name -> true);

        if (change == null) {
            assertThat(found).isEmpty();
        } else {
            assertThat(found).anyMatch(line -> line.endsWith(change));
        }
    }

    private List<Path> jar(String name, String type) throws IOException {
        Path folder = Files.createDirectory(work.resolve(name));
        run(
                "javac",
                "-proc:none",
                Files.writeString(folder.resolve("A.java"), "public " + type).toString());
        run("jar", "cf", folder + ".jar", "-C", folder.toString(), ".");
        return List.of(Path.of(folder + ".jar"));
    }

    private static void run(String tool, String... arguments) {
        assertThat(ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }
}
