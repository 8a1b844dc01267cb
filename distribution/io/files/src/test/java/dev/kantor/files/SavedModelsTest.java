package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Models that releases saved. Users keep such files, so these are never written again. Beside each is its result on
 * {@code new.csv}: in {@code releases}, from that release's own {@code apply}; in {@code format1}, whose models have
 * weights and a scale, computed with NumPy from the documented rules.
 */
class SavedModelsTest {
    static List<Path> models() throws IOException, URISyntaxException {
        try (Stream<Path> first = Files.walk(folder("format1"));
                Stream<Path> released = Files.walk(folder("releases"))) {
            return Stream.concat(first, released)
                    .filter(file -> file.toString().endsWith(".json"))
                    .sorted()
                    .toList();
        }
    }

    private static Path folder(String name) throws URISyntaxException {
        return Path.of(SavedModelsTest.class.getResource(name).toURI());
    }

    private static Table table(String text) {
        return Table.read(Models.source("t.csv", text), TableOptions.DEFAULTS);
    }

    @Test
    void everyDomainOfTheFirstReleaseHasAModel() throws URISyntaxException {
        assertThat(folder("releases/1.0.0").toFile().list())
                .contains("bounded-length.json", "bounded-curvature.json", "length-ratio.json", "monotone.json")
                .contains("closed-curve.json", "clusters.json", "subspace.json", "gaussian.json")
                .contains("hastie-stuetzle.json", "tibshirani.json");
    }

    @ParameterizedTest
    @MethodSource("models")
    void aSavedModelOpensWholeAndApplies(Path file) throws IOException {
        String json = Files.readString(file);
        String name = file.getFileName().toString();

        Model model = ModelJson.parse(json, name);

        assertThat(JsonParser.parseString(ModelJson.write(model))).isEqualTo(JsonParser.parseString(json));
        try (Table expected = table(Files.readString(file.resolveSibling(name.replace(".json", ".csv"))));
                Table actual = table(Models.applied(model, Files.readString(file.resolveSibling("new.csv"))))) {

            assertThat(actual.columns()).isEqualTo(expected.columns());
            assertThat(actual.rows()).isEqualTo(expected.rows());
            for (int row = 0; row < expected.rows(); row++) {
                assertThat(actual.measure().point(row))
                        .containsExactly(expected.measure().point(row), within(1e-8));
            }
        }
    }
}
