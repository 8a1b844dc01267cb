package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.assertj.core.api.AbstractStringAssert;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ModelJsonTest {
    private static final String SAVED = ModelJson.write(Models.corner().build());

    private static AbstractStringAssert<?> assertRefusal(String text) {
        return assertThatThrownBy(() -> ModelJson.read(Models.source("m.json", text)))
                .isInstanceOf(InputException.class)
                .message();
    }

    @Test
    void aNewerFormatIsRefusedByNameWhateverElseItHolds() {
        assertRefusal("{\"format\": 3, \"layers\": []}")
                .startsWith("m.json: the model has format 3, and this Kantor reads formats up to 2.");
    }

    @Test
    void anUnknownKeyIsIgnored() {
        Model model =
                ModelJson.parse(SAVED.replace("\"format\": 1,", "\"format\": 1, \"comment\": [\"mine\"],"), "m.json");

        assertThat(ModelJson.write(model)).isEqualTo(SAVED);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    "format": 1       | "format": 0        | there is no format 0
                    "format": 1       | "format": "1"      | "format" is not a whole number
                    "columns"         | "names"            | "columns" is missing
                    [4.0, 3.0]        | [4.0]              | a point does not have one number for each column
                    [4.0, 3.0]        | [4.0, "3"]         | "atoms[2][1]" is not a number
                    [4.0, 3.0]        | [4.0, 1e999]       | "atoms[2][1]" is not a finite number
                    [0.5, 0.25, 0.25] | [0.5, 0.5]         | differ in number
                    [0.5, 0.25, 0.25] | [0.5, 0.75, -0.25] | not masses that sum to one
                    "path"            | "knot"             | "geometry" is not one of points, path, loop
                    """)
    void damageIsNamed(String sound, String damaged, String cause) {
        assertRefusal(SAVED.replace(sound, damaged))
                .startsWith("m.json: the model is damaged: ")
                .contains(cause, "fit again");
    }

    @Test
    void brokenJsonIsRefusedWithItsLine() {
        assertRefusal("{\n\"format\": 1,\n\"columns\": [\"x\" \"y\"]}").startsWith("m.json, line 3, column ");
        assertRefusal(SAVED + SAVED).contains("the JSON is damaged");
        assertRefusal("{\"format\": " + "[".repeat(100_000)).contains("the JSON is damaged");
    }

    @Test
    void aModelInACodePageIsRefusedRatherThanGivenWrongNames(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(
                folder.resolve("m.json"), SAVED.replace("\"x\"", "\"глубина\""), Charset.forName("windows-1251"));

        assertThatThrownBy(() -> ModelJson.read(Source.of(file))).hasMessageEndingWith("Save it as UTF-8.");
    }

    @Test
    void whatIsNoModelIsRefused() {
        assertRefusal("").contains("the file is empty");
        assertRefusal("x,y\n1,2\n").contains("this is not a model");
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false"})
    void aModelThatAShellOrAnEditorSavedAgainStillOpens(String encoding, boolean marked, @TempDir Path folder)
            throws IOException {
        String text =
                ModelJson.write(Models.corner().columns(List.of("größe", "y")).build());
        Path file = Files.writeString(
                folder.resolve("saved"),
                (marked ? "\ufeff" : "") + text.replace("\n", "\r\n"),
                Charset.forName(encoding));

        assertThat(ModelJson.isModel(Source.of(file))).isTrue();
        assertThat(ModelJson.write(ModelJson.read(Source.of(file)))).isEqualTo(text);
    }
}
