package dev.kantor.container;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.UncertifiedException;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.osgi.framework.Constants;

class BadJarTest extends RunningContainer {
    static Stream<Arguments> badJars() {
        byte[] good = next().bytes();
        byte[] damaged = good.clone();
        damaged[new String(good, ISO_8859_1).indexOf("Answers with the mean")] ^= 1;
        return Stream.of(
                bad("half-copied", Arrays.copyOf(good, good.length / 2), "incomplete"),
                bad("empty", new byte[0], "incomplete"),
                bad("corrupt", damaged, "ScriptedSolver.class fails its checksum"),
                bad(
                        "a plain jar",
                        next().without(Constants.BUNDLE_SYMBOLICNAME).without(Constants.BUNDLE_MANIFESTVERSION),
                        "not a bundle"),
                bad("a malformed version", next().header(Constants.BUNDLE_VERSION, "two"), "not a valid bundle"),
                bad(
                        "unresolvable",
                        next().header(Constants.IMPORT_PACKAGE, TestJar.API + ",absent.library;version=3"),
                        "needs the package absent.library 3.0.0"),
                bad(
                        "for a later API",
                        next().header(Constants.IMPORT_PACKAGE, "dev.kantor.api;version=\"[7.0,8)\""),
                        "built for API version 7.0.0, and this is 1."),
                bad(
                        "for an earlier API",
                        next().header(Constants.IMPORT_PACKAGE, "dev.kantor.api;version=\"[0.9,1)\""),
                        "built for API version 0.9.0"),
                bad(
                        "for a later Java",
                        next().header(
                                        Constants.REQUIRE_CAPABILITY,
                                        "osgi.ee;filter:=\"(&(osgi.ee=JavaSE)(version=99))\""),
                        "needs Java 99"),
                bad(
                        "with its own API",
                        next().header(Constants.EXPORT_PACKAGE, "dev.kantor.api;version=1.9"),
                        "own copy"),
                bad("without a component", next().without("Service-Component"), "provides no plugin"),
                bad(
                        "without its class",
                        next().without("dev/kantor/container/fixture/ScriptedSolver.class"),
                        "ScriptedSolver"),
                bad(
                        "with a second component that is unsatisfied",
                        next().secondComponent("", "<reference name='clock' interface='java.time.Clock'/>"),
                        "Second waits for its reference \"clock\""),
                bad(
                        "with a second component that needs a configuration",
                        next().secondComponent("configuration-policy='require'", ""),
                        "Second requires a configuration"),
                bad("failing to activate", next().fault("constructor"), "IllegalStateException: broken constructor"),
                bad("failing in id()", next().fault("id"), "IllegalStateException: broken id"),
                bad("with a malformed id", next().id("Two Words"), "has the id \"Two Words\""),
                bad("a copy of a built-in bundle", TestJar.solver("own", "0.1.0"), "own.jar are both own 0.1.0"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("badJars")
    void isReportedOnceByNameAndCauseWhileTheOldVersionServes(byte[] bad, String cause) throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));

        deploy("solver.jar", bad);
        deploy("unrelated.jar", TestJar.solver("unrelated", "1.0.0").id("unrelated"));

        assertThat(registry.problems()).singleElement().satisfies(problem -> {
            assertThat(problem.jar()).isEqualTo("solver.jar");
            assertThat(problem.cause())
                    .contains(cause)
                    .endsWith("Version 1.0.0 keeps serving.")
                    .hasLineCount(1);
            assertThat(reports).containsOnlyOnce(problem.toString());
        });
        assertThat(servingVersion()).isEqualTo("1.0.0");
        assertThat(registry.context().getBundles())
                .as("the system bundle and four that serve")
                .hasSize(5);

        deploy("solver.jar", next());

        assertThat(servingVersion()).isEqualTo("2.0.0");
        assertThat(registry.problems()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"third, 1.0.0, are both third 1.0.0", "rival, 5.0.0, both provide the Solver mean"})
    void aDuplicateWaitsUntilTheOriginalIsDeleted(String name, String version, String cause) throws IOException {
        deploy("solver.jar", TestJar.solver("third", "1.0.0"));

        deploy("another.jar", TestJar.solver(name, version));
        assertThat(registry.problems())
                .singleElement()
                .asString()
                .contains("another.jar: It is a duplicate: " + plugins.resolve("another.jar") + " and "
                        + plugins.resolve("solver.jar") + " " + cause);
        assertThat(servingVersion()).isEqualTo("1.0.0");

        delete("solver.jar");
        assertThat(registry.problems()).isEmpty();
        assertThat(servingVersion()).isEqualTo(version);
    }

    @ParameterizedTest
    @CsvSource({"solve, broken solve", "NaN, not finite", "infeasible, not shown to hold"})
    void aSolverThatMisbehavesFailsItsOwnJobAlone(String fault, String cause) throws IOException {
        deploy("faulty.jar", TestJar.solver("third", "1.0.0").id("faulty").fault(fault));

        assertThatThrownBy(() -> fit(FitRequest.defaults().with("solver", "faulty")))
                .isInstanceOf(UncertifiedException.class)
                .hasMessageContainingAll("faulty", cause);
        assertThat(servingVersion()).isEqualTo("0.1.0");
    }

    @Test
    void aMissingFolderIsBadInput() {
        assertThatThrownBy(() -> FelixRegistry.start(plugins, List.of(root.resolve("absent")), reports::add))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("absent");
    }

    private static TestJar next() {
        return TestJar.solver("third", "2.0.0");
    }

    private static Arguments bad(String kind, TestJar jar, String cause) {
        return bad(kind, jar.bytes(), cause);
    }

    private static Arguments bad(String kind, byte[] content, String cause) {
        return Arguments.of(Named.of(kind, content), cause);
    }
}
