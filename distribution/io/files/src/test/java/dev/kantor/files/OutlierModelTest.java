package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Outliers;
import dev.kantor.orchestrator.outliers.OutlierRule;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutlierModelTest {
    private static final List<Choice> CHOICES =
            List.of(new Choice("scale", "none", "all is even"), new Choice("outliers", "auto", "some rows stray"));
    private static final OutlierRule RULE = OutlierRule.of(
                    new double[] {1.5, 2.5}, Support.of(new double[][] {{0.25, 0.75}}, new double[] {3.5}))
            .along(new double[][] {{0.6, 0.8}}, new double[] {9.5});
    private static final Model MODEL = Models.corner()
            .choices(CHOICES)
            .outliers(Outliers.of(2, 0.125, RULE))
            .build();

    @Test
    void outliersMakeFormatTwoAndChoicesDoNot() {
        String saved = ModelJson.write(MODEL);

        assertThat(saved).contains("\"format\": 2,");
        assertThat(ModelJson.write(ModelJson.parse(saved, "m.json"))).isEqualTo(saved);
        assertThat(ModelJson.parse(saved, "m.json").choices()).isEqualTo(CHOICES);
        assertThat(ModelJson.write(Models.corner().choices(CHOICES).build())).contains("\"format\": 1,");
    }

    @Test
    void theSavedRuleMarksTheFitsOwnRowsAsTheFitDid(@TempDir Path folder) throws IOException {
        String table = "x,y\n0,0\n0,2\n1,1\n5,90\n-1,1\n10,0.5\n10,3.5\n9,2\n11,2\n10,2.1\n";
        FitRequest request = FitRequest.of(Map.of("domain", "clusters", "atoms", "2", "outliers", "0.1"));
        try (Job job = Kantor.onClassPath().begin()) {
            TableFit.into(folder, true, job, Models.source("t.csv", table), TableOptions.of(Map.of()), request);
        }
        String denoised = Files.readString(folder.resolve(TableFit.DENOISED));

        assertThat(denoised.lines().filter(line -> !line.endsWith(",0")))
                .satisfiesExactly(
                        header -> assertThat(header).endsWith(",outlier"),
                        row -> assertThat(row).startsWith("5,90,").endsWith(",1"));
        assertThat(Files.readString(folder.resolve(TableFit.COUPLING)))
                .doesNotContain(",4,")
                .contains(",10,");
        assertThat(Models.applied(ModelJson.read(Source.of(folder.resolve(TableFit.MODEL))), table))
                .isEqualTo(denoised);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [3.5]        | [-3.5]     | a radius of -3.5
            [3.5]        | [3.5, 1]   | 2 radii for 1 centres
            [1.5, 2.5]   | [1.5]      | differ in their number of columns
            [1.5, 2.5]   | [1.5, 0]   | is not positive
            [9.5]        | [9.5, 1]   | lack a half-length for each axis
            0.125        | 7          | a share of 7
            "rule"       | "law"      | "outliers.rule" is missing
            """)
    void aDamagedRuleIsRefused(String sound, String damaged, String cause) {
        assertThatThrownBy(() -> ModelJson.parse(ModelJson.write(MODEL).replace(sound, damaged), "m.json"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
