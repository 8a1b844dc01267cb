package dev.kantor.spark;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import dev.kantor.orchestrator.UncertifiedException;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StructField;

/** The program that {@code spark-submit} runs: it fits a folder of Parquet files, and saves the model. */
public final class ParquetFit {
    private static final String USAGE = "Give FOLDER --out DIR, and any of --denoised DIR, --columns A,B,"
            + " --weights COLUMN, --orient-by COLUMN, --sample-rows N and the options of kantor fit.";

    private ParquetFit() {}

    /** Exits as {@code kantor} does: with 2 for bad input, and with 3 if no answer is certified. */
    public static void main(String[] words) throws IOException {
        try (SparkSession session = SparkSession.builder().appName("kantor").getOrCreate()) {
            run(session, System.out, words);
        } catch (InputException | UncertifiedException failure) {
            System.err.println("kantor: " + failure.getMessage());
            System.exit(failure instanceof InputException ? 2 : 3);
        }
    }

    static void run(SparkSession session, PrintStream terminal, String... words) throws IOException {
        ProgramArguments arguments = new ProgramArguments(words);
        Optional<String> out = arguments.take("out");
        Optional<String> denoised = arguments.take("denoised");
        if (arguments.positional().size() != 1 || out.isEmpty()) {
            throw new InputException(USAGE);
        }
        for (String name : Stream.concat(out.stream(), denoised.stream()).toList()) {
            Path folder = new Path(name);
            if (KantorModel.fileSystem(folder, session).exists(folder) || out.equals(denoised)) {
                throw new InputException(name + " is taken. Name a new folder.");
            }
        }
        Dataset<Row> frame = session.read().parquet(arguments.positional().get(0));

        KantorModel fitted = estimator(arguments, frame).fit(frame);

        fitted.save(out.get());
        print(fitted.model(), terminal);
        denoised.ifPresent(folder -> fitted.transform(frame).write().parquet(folder));
    }

    /** Without {@code --columns} it fits the degrees, or else every numeric column that has no other part. */
    private static KantorEstimator estimator(ProgramArguments arguments, Dataset<Row> frame) {
        Optional<String> weights = arguments.take("weights");
        Optional<String> order = arguments.take("orient-by");
        List<String> others = Stream.concat(weights.stream(), order.stream()).toList();
        String[] columns = arguments
                .take("columns")
                .or(() -> arguments.peek("lonlat"))
                .map(names -> names.split(",", -1))
                .orElseGet(() -> Arrays.stream(frame.schema().fields())
                        .filter(field -> field.dataType() instanceof NumericType && !others.contains(field.name()))
                        .map(StructField::name)
                        .toArray(String[]::new));
        KantorEstimator estimator = arguments.estimator().setInputCols(columns);
        weights.ifPresent(estimator::setWeightCol);
        order.ifPresent(estimator::setOrderCol);
        return estimator;
    }

    private static void print(Model model, PrintStream terminal) {
        terminal.println(Summary.headline(model));
        Summary.lines(model).forEach(line -> terminal.println(line.label() + ": " + line.text()));
        model.notes().forEach(note -> terminal.println("Note: " + note));
        model.warnings().forEach(warning -> terminal.println("Warning: " + warning));
    }
}
