package dev.kantor.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.Model;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;

/** Seeded rows, the sessions that hold them, and the library's verdict on a model of them. */
final class Frames {
    /** Weighted rows around an arc, with a time that falls as x rises. */
    static final List<Row> ARC = arc(3000);

    private Frames() {}

    static SparkSession.Builder session(String master) {
        return SparkSession.builder()
                .master(master)
                .config("spark.ui.enabled", false)
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.sql.shuffle.partitions", 2);
    }

    static org.apache.spark.sql.Dataset<Row> frame(SparkSession session, int partitions) {
        return session.createDataFrame(
                JavaSparkContext.fromSparkContext(session.sparkContext()).parallelize(ARC, partitions),
                StructType.fromDDL("x double, y double, w int, t double"));
    }

    /** The weighted rows dominate the model, by a transport of their own, and a fit in memory is no better. */
    static void assertFitsTheArc(Model model, Map<String, String> options) {
        Measure.Builder builder = Measure.builder(2);
        ARC.forEach(row -> builder.add(new double[] {row.getDouble(0), row.getDouble(1)}, row.getInt(2)));
        Measure rows = builder.build();
        try (Job job = Kantor.onClassPath().begin()) {
            assertThat(job.check(model, rows, FitRequest.defaults().with("relation", model.relation()))
                            .holds())
                    .isTrue();
            assertThat(model.explained())
                    .isCloseTo(
                            job.fit(Dataset.of(rows), FitRequest.of(options).withoutHints())
                                    .model()
                                    .explained(),
                            within(0.003));
        }
        assertThat(model.certificate().dataVariance()).isCloseTo(rows.variance(), within(1e-12));
        assertThat(model.notes().get(0)).startsWith("The 3,000 rows were streamed");
    }

    private static List<Row> arc(int rows) {
        Random random = new Random(1);
        return IntStream.range(0, rows)
                .mapToObj(j -> {
                    double x = 2.4 * random.nextDouble() - 0.9;
                    return RowFactory.create(
                            x + 0.1 * random.nextGaussian(), 0.6 * x * x + 0.1 * random.nextGaussian(), 1 + j % 3, -x);
                })
                .toList();
    }
}
