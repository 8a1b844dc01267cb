package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonParser;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Models that version 1.0.0 saved, each with weights and a scale. Users keep such files, so these are
 * never written again. Beside each is its result on new rows, computed with NumPy from the documented rules.
 */
class SavedModelsTest {
    private static String saved(String name) throws IOException {
        try (InputStream in = SavedModelsTest.class.getResourceAsStream("format1/" + name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    private static Table table(String text) {
        return Table.read(Models.source("t.csv", text), TableOptions.DEFAULTS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"curve", "clusters", "subspace", "gaussian"})
    void aSavedModelOpensWholeAndApplies(String name) throws IOException {
        String json = saved(name + ".json");

        Model model = ModelJson.parse(json, name);

        assertThat(JsonParser.parseString(ModelJson.write(model))).isEqualTo(JsonParser.parseString(json));
        try (Table expected = table(saved(name + ".csv"));
                Table actual = table(Models.applied(model, saved("new.csv")))) {

            assertThat(actual.columns()).isEqualTo(expected.columns());
            assertThat(actual.rows()).isEqualTo(expected.rows());
            for (int row = 0; row < expected.rows(); row++) {
                assertThat(actual.measure().point(row))
                        .containsExactly(expected.measure().point(row), within(1e-8));
            }
        }
    }
}
