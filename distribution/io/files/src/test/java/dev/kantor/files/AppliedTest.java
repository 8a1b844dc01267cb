package dev.kantor.files;

import static dev.kantor.files.Models.applied;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AppliedTest {
    private static final Model CORNER = Models.corner().build();

    @Test
    void rowsGoToTheNearestPointOfTheCurveAndThoseBeyondItAreCounted() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Source rows = Models.source("new.csv", "x,y\n1,-2\n5,2.25\nNA,1\n-3,4\n4,5\n4,3\n");

        Applied applied = Applied.to(out, CORNER, rows, TableOptions.DEFAULTS.with("missing", "drop"), Models.RUN);

        assertThat(out.toString(UTF_8)).isEqualTo("""
                x,y,denoised_x,denoised_y,residual,atom,position
                1,-2,1.0,0.0,2.0,1,1.0
                5,2.25,4.0,2.25,1.0,3,6.25
                NA,1,,,,,
                -3,4,0.0,0.0,5.0,1,0.0
                4,5,4.0,3.0,2.0,3,7.0
                4,3,4.0,3.0,0.0,3,7.0
                """);
        assertThat(applied.rows()).isEqualTo(5);
        assertThat(applied.clamped()).isEqualTo(2);
        assertThat(applied.notes()).singleElement().asString().contains("1 of 6 rows");
    }

    @Test
    void columnsMatchByNameAmongOthers() throws IOException {
        assertThat(applied(CORNER, "Y;note;z;x\n-2,0;a;NA;1\n")).endsWith("\n-2.0,a,NA,1,1.0,0.0,2.0,1,1.0\n");
        assertThatThrownBy(() -> applied(CORNER, "x,z\n1,2\n"))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("new.csv: there is no column \"y\", which the model needs.");
    }

    @Test
    void aRowsResultDoesNotDependOnItsBatch() throws IOException {
        SplittableRandom random = new SplittableRandom(3);
        List<String> rows = Stream.generate(() -> random.nextDouble(-2, 6) + "," + random.nextDouble(-2, 6))
                .limit(5000)
                .toList();

        List<String> together =
                applied(CORNER, "x,y\n" + String.join("\n", rows)).lines().toList();

        for (int row = 0; row < rows.size(); row += 97) {
            assertThat(applied(CORNER, "x,y\n" + rows.get(row)).lines()).last().isEqualTo(together.get(row + 1));
        }
    }

    @Test
    void potentialsMoveTheBoundaryBetweenClusters() throws IOException {
        Model.Builder clusters = Models.builder()
                .geometry(Geometry.POINTS)
                .atoms(new double[][] {{0, 0}, {4, 0}}, new double[] {0.5, 0.5});

        assertThat(applied(clusters.build(), "x,y\n2.5,0\n"))
                .isEqualTo("x,y,denoised_x,denoised_y,residual,atom\n2.5,0,4.0,0.0,1.5,2\n");
        assertThat(applied(clusters.potentials(new double[] {8, 0}).build(), "x,y\n2.5,0\n"))
                .endsWith("\n2.5,0,0.0,0.0,2.5,1\n");
    }

    @Test
    void aLinearModelProjectsInTheFittedUnits() throws IOException {
        Model line = Models.builder()
                .scale(new double[] {1, 10})
                .factors(Factors.of(Factors.Kind.BASIS, new double[][] {{1, 0}}))
                .build();

        assertThat(applied(line, "x,y\n7,21\n")).isEqualTo("x,y,denoised_x,denoised_y,residual\n7,21,7.0,1.0,2.0\n");
    }

    @Test
    void anOutputCanBeAppliedAgainThoughAFittedColumnGaveUpItsName() throws IOException {
        Model model = Models.corner().columns(List.of("position", "y")).build();

        String once = applied(model, "position,y\n5,2.25\n");

        assertThat(once).startsWith("input_position,y,denoised_position,");
        assertThat(applied(model, once)).endsWith(",4.0,2.25,1.0,3,6.25\n");
    }

    @Test
    void aFileAppearsWholeAndReplacesNeitherInput(@TempDir Path folder) throws IOException {
        Path model = Files.writeString(folder.resolve("model.json"), ModelJson.write(CORNER));
        Path data = Files.writeString(folder.resolve("new.csv"), "x,y\n1,-2\n");
        Path out = folder.resolve("out.csv");

        Applied.into(out, Source.of(model), Source.of(data), TableOptions.DEFAULTS, Models.RUN);

        assertThat(out).hasContent(applied(CORNER, "x,y\n1,-2\n"));
        for (Path input : List.of(model, data)) {
            assertThatThrownBy(() ->
                            Applied.into(input, Source.of(model), Source.of(data), TableOptions.DEFAULTS, Models.RUN))
                    .hasMessageContaining("this is the input");
        }
    }
}
