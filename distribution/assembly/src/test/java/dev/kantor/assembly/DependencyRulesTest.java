package dev.kantor.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may depend on whom. Maven lets code use only what its module declares, so the declarations are what is held. */
class DependencyRulesTest {
    private static final String API = "api/core";
    private static final String KERNELS = "api/kernels";
    private static final String ORCHESTRATOR = "distribution/engine/orchestrator";
    /** These gather the plugins for others. */
    private static final Set<String> GATHERERS = Set.of(
            "distribution/assembly", "distribution/engine/library", "distribution/benchmarks", "distribution/spark");

    private static final Pattern ID = Pattern.compile("(?:String id\\(\\) \\{\\s+return|String ID =) \"([a-z-]+)\";");
    private static final Pattern FRAMEWORK_TYPE =
            Pattern.compile("org\\.osgi\\.(?!annotation\\.|service\\.component\\.annotations\\.)");

    private static List<Modules.Module> modules;

    @BeforeAll
    static void read() throws Exception {
        modules = Modules.read();
    }

    @Test
    void everyModuleKeepsTheRules() {
        assertThat(modules)
                .filteredOn(module -> module.needs().contains(KERNELS))
                .hasSizeGreaterThan(5);
        assertThat(modules.stream().flatMap(DependencyRulesTest::breaches)).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            api/core                         | com.google.guava:guava           |                             | the JDK alone
            api/kernels                      | transport/exact                  |                             | the API, the kernels
            solvers/convex                   | domains/curves                   |                             | the API, the kernels
            domains/curves                   | distribution/engine/orchestrator |                             | the API, the kernels
            api/testkit                      | distribution/io/tables           |                             | the API, the kernels
            solvers/relations/none           |                                  | org.osgi.framework.Bundle   | OSGi
            distribution/apps/cli            | solvers/alternating              |                             | only at run time
            distribution/engine/orchestrator | distribution/io/tables           |                             | the API alone
            distribution/engine/orchestrator |                                  | id.equals("bounded-length") | names the plugin
            """)
    void aBreachIsFound(String folder, String need, String code, String rule) {
        Modules.Module broken = new Modules.Module(
                folder, module(folder).isBundle(), Stream.ofNullable(need).toList(), String.valueOf(code));

        assertThat(breaches(broken)).singleElement().asString().contains(folder, rule);
    }

    private static Stream<String> breaches(Modules.Module module) {
        List<String> breaches = new ArrayList<>();
        module.needs().forEach(need -> ruleAgainst(module.folder(), need)
                .ifPresent(rule -> breaches.add("depends on " + need + ", but " + rule)));
        if (module.isBundle() && FRAMEWORK_TYPE.matcher(module.code()).find()) {
            breaches.add("uses an OSGi type, and so would not run on a plain class path");
        }
        if (module.folder().equals(ORCHESTRATOR)) {
            pluginIds()
                    .filter(id -> module.code().contains('"' + id + '"'))
                    .forEach(id -> breaches.add("names the plugin " + id));
        }
        return breaches.stream().map(breach -> module.folder() + " " + breach);
    }

    private static Optional<String> ruleAgainst(String folder, String need) {
        if (folder.equals(API)) {
            return Optional.of("the API depends on the JDK alone");
        }
        if (need.contains(":") || need.equals(API) || GATHERERS.contains(folder)) {
            return Optional.empty();
        }
        if (folder.equals(ORCHESTRATOR)) {
            return Optional.of("of our modules the orchestrator depends on the API alone");
        }
        if (need.equals(KERNELS)) {
            return Optional.empty();
        }
        if (!folder.startsWith("distribution/")) {
            return Optional.of("a plugin depends only on the API, the kernels and its own libraries");
        }
        return module(need).isBundle() || GATHERERS.contains(need)
                ? Optional.of("the host meets plugins only at run time")
                : Optional.empty();
    }

    /** All but the relation none, which is also a value of --scale. */
    private static Stream<String> pluginIds() {
        return modules.stream()
                .filter(Modules.Module::isBundle)
                .flatMap(module -> ID.matcher(module.code()).results())
                .map(id -> id.group(1))
                .filter(id -> !id.equals("none"))
                .distinct();
    }

    private static Modules.Module module(String folder) {
        return modules.stream()
                .filter(module -> module.folder().equals(folder))
                .findAny()
                .orElseThrow();
    }
}
