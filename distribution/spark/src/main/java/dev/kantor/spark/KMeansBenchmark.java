package dev.kantor.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.cos;
import static org.apache.spark.sql.functions.rand;
import static org.apache.spark.sql.functions.randn;
import static org.apache.spark.sql.functions.sin;
import static org.apache.spark.sql.functions.sqrt;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.clustering.KMeans;
import org.apache.spark.ml.clustering.KMeansSummary;
import org.apache.spark.ml.feature.VectorAssembler;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * Times a fit of a noisy spiral against MLlib's {@link KMeans}, at its defaults and with as many centres as the fit has
 * atoms. Both read the same Parquet files, in one session, and Kantor goes first, while the session is cold.
 */
public final class KMeansBenchmark {
    private static final String USAGE = "Give a new FOLDER for the rows, and any of --rows N, --patience N (to stop"
            + " KMeans after N times Kantor's time) and the options of kantor fit.";
    private static final long USUAL_ROWS = 50_000_000;
    private static final long ROWS_IN_A_FILE = 4_000_000;
    private static final double NOISE = 0.1;

    private KMeansBenchmark() {}

    public static void main(String[] words) throws IOException, TimeoutException {
        try (SparkSession session =
                SparkSession.builder().appName("kantor benchmark").getOrCreate()) {
            run(session, System.out, words);
        }
    }

    static void run(SparkSession session, PrintStream out, String... words) throws IOException, TimeoutException {
        ProgramArguments arguments = new ProgramArguments(words);
        long rows = arguments.takeCount("rows").orElse(USUAL_ROWS);
        Optional<Long> patience = arguments.takeCount("patience");
        if (arguments.positional().size() != 1) {
            throw new InputException(USAGE);
        }
        Path folder = new Path(arguments.positional().get(0));
        FileSystem files = KantorModel.fileSystem(folder, session);
        if (files.exists(folder)) {
            throw new InputException(folder + " is taken. Name a new folder, which is removed at the end.");
        }
        try {
            spiral(session, rows).write().parquet(folder.toString());
            Dataset<Row> frame = session.read().parquet(folder.toString());
            compare(frame, rows, arguments.estimator().setInputCols("x", "y"), patience, out);
        } finally {
            files.delete(folder, true);
        }
    }

    /** The curve of {@code kantor sample spiral}. */
    static Dataset<Row> spiral(SparkSession session, long rows) {
        Column radius = col("angle").divide(2 * Math.PI);
        return session.range(0, rows, 1, (int) (2 + rows / ROWS_IN_A_FILE))
                .select(sqrt(rand(1)).multiply(3.5).plus(0.5).multiply(Math.PI).as("angle"))
                .select(
                        radius.multiply(cos("angle"))
                                .plus(randn(1_000_000).multiply(NOISE))
                                .as("x"),
                        radius.multiply(sin("angle"))
                                .plus(randn(2_000_000).multiply(NOISE))
                                .as("y"));
    }

    private static void compare(
            Dataset<Row> frame, long rows, KantorEstimator estimator, Optional<Long> patience, PrintStream out)
            throws TimeoutException {
        RowsRead read = new RowsRead();
        frame.sparkSession().sparkContext().addSparkListener(read);
        long start = System.nanoTime();
        Model model = estimator.fit(frame).model();
        long own = System.nanoTime() - start;
        frame.sparkSession().sparkContext().listenerBus().waitUntilEmpty();
        frame.sparkSession().sparkContext().removeSparkListener(read);
        int atoms = model.weights().length;
        line(
                out,
                "Kantor, %s: %,d rows, %d atoms, %.2f passes, %.1f s, explains %.5f",
                model.domain(),
                rows,
                atoms,
                (double) read.count / (double) rows,
                own / 1e9,
                model.explained());

        start = System.nanoTime();
        Optional<KMeansSummary> peer = kMeans(frame, atoms, patience.map(times -> times * own));
        long other = System.nanoTime() - start;
        if (peer.isEmpty()) {
            line(out, "MLlib KMeans: %d centres, stopped unfinished after %.1f s", atoms, other / 1e9);
            line(out, "Kantor's time over MLlib's: below %.3f", (double) own / (double) other);
            return;
        }
        double explained = 1
                - peer.get().trainingCost()
                        / ((double) rows * model.certificate().dataVariance());
        line(
                out,
                "MLlib KMeans: %d centres, %d iterations, %.1f s, explains %.5f",
                atoms,
                peer.get().numIter(),
                other / 1e9,
                explained);
        line(out, "Kantor's time over MLlib's: %.3f", (double) own / (double) other);
    }

    /** Empty if it was stopped at the limit, in nanoseconds. */
    private static Optional<KMeansSummary> kMeans(Dataset<Row> frame, int centres, Optional<Long> limit) {
        String group = "peer";
        frame.sparkSession().sparkContext().setJobGroup(group, "MLlib KMeans", true);
        CompletableFuture<Boolean> late = new CompletableFuture<>();
        limit.ifPresent(nanoseconds -> late.completeOnTimeout(true, nanoseconds, TimeUnit.NANOSECONDS));
        var unused = late.thenRun(() -> frame.sparkSession().sparkContext().cancelJobGroupAndFutureJobs(group));
        try {
            Dataset<Row> vectors = new VectorAssembler()
                    .setInputCols(frame.columns())
                    .setOutputCol("features")
                    .transform(frame);
            return Optional.of(new KMeans().setK(centres).fit(vectors).summary());
        } catch (Exception failure) {
            if (late.isDone()) {
                return Optional.empty();
            }
            throw failure;
        } finally {
            late.cancel(false);
            frame.sparkSession().sparkContext().clearJobGroup();
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private static void line(PrintStream out, String format, Object... values) {
        out.println(String.format(Locale.ROOT, format, values));
    }

    /** Counts the rows that tasks read from files. Spark calls it on one thread. */
    private static final class RowsRead extends SparkListener {
        private volatile long count;

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate")
        public void onTaskEnd(SparkListenerTaskEnd end) {
            count += end.taskMetrics() == null
                    ? 0
                    : end.taskMetrics().inputMetrics().recordsRead();
        }
    }
}
