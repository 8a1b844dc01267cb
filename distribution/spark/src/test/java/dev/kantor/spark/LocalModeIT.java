package dev.kantor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.files.Applied;
import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.ml.Pipeline;
import org.apache.spark.ml.PipelineModel;
import org.apache.spark.ml.PipelineStage;
import org.apache.spark.ml.feature.Binarizer;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LocalModeIT {
    private static final Map<String, String> CURVE = Map.of("atoms", "6", "bound", "2.6");

    private static SparkSession session;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        session = Frames.session("local[2]").getOrCreate();
    }

    @AfterAll
    static void stop() {
        session.stop();
    }

    private static KantorEstimator estimator(Map<String, String> options) {
        KantorEstimator estimator =
                new KantorEstimator().setInputCols("x", "y").setWeightCol("w").setSampleRows(1000);
        options.forEach(estimator::setOption);
        return estimator;
    }

    @Test
    void manyPartitionsGiveACurveThatAllTheWeightedRowsDominate() {
        Model model =
                estimator(CURVE).setOrderCol("t").fit(Frames.frame(session, 10)).model();

        Frames.assertFitsTheArc(model, CURVE);
        assertThat(model.weightColumn()).contains("w");
        assertThat(model.atoms()[0][0]).isGreaterThan(1);
    }

    @Test
    void aPipelineIsSavedAndLoadedAndItsLaterStagesReadTheAddedColumns() throws IOException {
        Dataset<Row> frame = Frames.frame(session, 2);
        String stage = folder.resolve("estimator").toString();
        estimator(CURVE).setInputCols("features").save(stage);
        Pipeline pipeline = new Pipeline().setStages(new PipelineStage[] {
            new VectorAssembler().setInputCols(new String[] {"x", "y"}).setOutputCol("features"),
            KantorEstimator.load(stage),
            new Binarizer().setInputCol("position").setOutputCol("late").setThreshold(1)
        });
        String saved = folder.resolve("pipeline").toString();

        PipelineModel fitted = pipeline.fit(frame);
        fitted.save(saved);

        PipelineModel loaded = PipelineModel.load(saved).copy(ParamMap.empty());
        Frames.assertFitsTheArc(((KantorModel) loaded.stages()[1]).model(), CURVE);
        Dataset<Row> placed = loaded.transform(frame);
        assertThat(placed.columns()).endsWith("denoised_x", "denoised_y", "residual", "atom", "position", "late");
        assertThat(placed.collectAsList()).isEqualTo(fitted.transform(frame).collectAsList());
    }

    @Test
    void aSavedModelGivesApplyTheColumnsThatItGivesSpark() throws IOException {
        Dataset<Row> frame = Frames.frame(session, 2).withColumnRenamed("t", "branch");
        KantorModel model = estimator(Map.of("domain", "tree", "atoms", "6", "outliers", "0.1"))
                .fit(frame);
        model.write().overwrite().save(folder.resolve("model").toString());
        String table = Frames.ARC.stream()
                .map(row -> row.mkString(","))
                .collect(Collectors.joining("\n", "x,y,w,branch\n", "\n"));
        ByteArrayOutputStream applied = new ByteArrayOutputStream();

        Dataset<Row> placed = model.transform(frame);

        Applied.to(
                applied,
                ModelJson.read(Source.of(folder.resolve("model/model.json"))),
                Source.of(new ByteArrayInputStream(table.getBytes(UTF_8)), "rows.csv"),
                TableOptions.DEFAULTS,
                Run.builder().build());
        List<String[]> lines =
                applied.toString(UTF_8).lines().map(line -> line.split(",", -1)).toList();
        assertThat(placed.columns()).containsExactly(lines.get(0)).contains("input_branch", "branch", "outlier");
        assertThat(model.transformSchema(frame.schema()).fieldNames()).containsExactly(lines.get(0));
        assertThat(placed.collectAsList().stream().map(LocalModeIT::numbers).toArray(double[][]::new))
                .isDeepEqualTo(lines.stream()
                        .skip(1)
                        .map(cells -> Arrays.stream(cells)
                                .mapToDouble(Double::parseDouble)
                                .toArray())
                        .toArray(double[][]::new));
    }

    private static double[] numbers(Row row) {
        return IntStream.range(0, row.size())
                .mapToDouble(k -> ((Number) row.get(k)).doubleValue())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            y | if(x > 1.6, null, y)          | The column "y" has a null, where a finite number is needed
            y | if(x > 1.6, double('NaN'), y) | The column "y" has NaN
            w | w - 2                         | The column "w" has the weight -1.0
            w | 0                             | Every weight is zero
            y | string(y)                     | The column "y" holds string, not numbers
            """)
    void badRowsAreRefusedWithTheirColumn(String column, String values, String message) {
        Dataset<Row> frame = Frames.frame(session, 1).withColumn(column, expr(values));

        assertThatThrownBy(() -> estimator(CURVE).fit(frame))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(message);
    }

    @Test
    void missingRowsColumnsAndOptionsAreRefused() {
        Dataset<Row> frame = Frames.frame(session, 1);

        assertThatThrownBy(() -> estimator(CURVE).fit(frame.where(col("w").lt(0))))
                .hasMessage("There are no rows.");
        assertThatThrownBy(() -> estimator(CURVE).fit(frame.drop("y"))).hasMessageContaining("no column \"y\"");
        assertThatThrownBy(() -> estimator(Map.of("atom", "3")).fit(frame)).hasMessageContaining("--atoms?");
        assertThatThrownBy(() -> estimator(Map.of("every", "1")).fit(frame)).hasMessageContaining("Spark writes none");
    }

    @Test
    void theBenchmarkCountsThreePassesOverItsFiles() throws IOException, TimeoutException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Path rows = folder.resolve("rows");

        KMeansBenchmark.run(
                session,
                new PrintStream(out, true, UTF_8),
                rows.toString(),
                "--rows=600",
                "--sample-rows=300",
                "--domain=clusters",
                "--atoms=2");

        assertThat(out.toString(UTF_8)).contains("600 rows, 2 atoms, 3.00 passes", "MLlib KMeans: 2 centres");
        assertThat(rows).doesNotExist();
    }
}
