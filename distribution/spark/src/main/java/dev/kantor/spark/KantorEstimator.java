package dev.kantor.spark;

import dev.kantor.api.InputException;
import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.orchestrator.stream.PrioritySample;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.ml.Estimator;
import org.apache.spark.ml.param.IntParam;
import org.apache.spark.ml.param.Param;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.types.StructType;

/**
 * Fits the curve, tree, clusters or subspace behind a frame, and certifies it for all the rows.
 *
 * <p>It reads the frame three times, caches nothing, and brings only a sample and a summary to the driver. The rows must
 * be the same at each reading. Bad rows or options raise {@link InputException}.
 */
public final class KantorEstimator extends Estimator<KantorModel> implements DefaultParamsWritable {
    private static final long serialVersionUID = 1L;
    private static final int LEAST_SAMPLE = 256;
    private static final int MOST_SAMPLED_NUMBERS = 1 << 28;
    /** The options that describe the files of {@code kantor fit}. */
    private static final List<String> FILE_OPTIONS = List.of("every", "carry", "format");

    private final String uid;
    private final StringArrayParam inputCols;
    private final Param<String> weightCol;
    private final Param<String> orderCol;
    private final StringArrayParam options;
    private final IntParam sampleRows;

    /** An estimator with the default parameters. */
    public KantorEstimator() {
        this(Identifiable.randomUID("kantor"));
    }

    /** The same with a given id, as Spark's reader needs. */
    public KantorEstimator(String uid) {
        this.uid = uid;
        inputCols = KantorModel.inputColsOf(this);
        weightCol = new Param<>(uid, "weightCol", "the column of row weights; 2 counts a row twice");
        orderCol = new Param<>(uid, "orderCol", "a column of numbers or times that a curve's position rises with");
        options = new StringArrayParam(this, "options", "options of kantor fit, each as name=value");
        sampleRows = new IntParam(uid, "sampleRows", "the most rows that the driver samples");
        setDefault(inputCols, new String[] {"features"});
        setDefault(options, new String[0]);
    }

    /** The reader of saved estimators. */
    public static MLReader<KantorEstimator> read() {
        return new DefaultParamsReadable<KantorEstimator>() {}.read();
    }

    /** Opens the estimator that was saved in this folder. */
    public static KantorEstimator load(String path) {
        return read().load(path);
    }

    @Override
    public String uid() {
        return uid;
    }

    /** Numeric columns, or one column of vectors; by default {@code features}. */
    public StringArrayParam inputCols() {
        return inputCols;
    }

    /** The column of the rows' weights. Without it, all rows weigh the same. */
    public Param<String> weightCol() {
        return weightCol;
    }

    /** As {@code --orient-by}. */
    public Param<String> orderCol() {
        return orderCol;
    }

    /** The options of {@link FitRequest}, each as {@code name=value}. */
    public StringArrayParam options() {
        return options;
    }

    /** The size of the sample on which choices are made: by default 65,536 rows, and fewer above 16 columns. */
    public IntParam sampleRows() {
        return sampleRows;
    }

    /** Sets the {@link #inputCols()}. */
    public KantorEstimator setInputCols(String... names) {
        set(inputCols, names.clone());
        return this;
    }

    /** Sets the {@link #weightCol()}. */
    public KantorEstimator setWeightCol(String name) {
        set(weightCol, name);
        return this;
    }

    /** Sets the {@link #orderCol()}. */
    public KantorEstimator setOrderCol(String name) {
        set(orderCol, name);
        return this;
    }

    /** Sets one of the {@link #options()}, as in {@code setOption("domain", "tree")} or {@code setOption("auto", true)}. */
    public KantorEstimator setOption(String name, Object value) {
        Stream<String> others = Arrays.stream(getOrDefault(options)).filter(pair -> !pair.startsWith(name + "="));
        set(options, Stream.concat(others, Stream.of(name + "=" + value)).toArray(String[]::new));
        return this;
    }

    /** Sets the {@link #sampleRows()}. */
    public KantorEstimator setSampleRows(int rows) {
        set(sampleRows, rows);
        return this;
    }

    @Override
    public KantorModel fit(Dataset<?> frame) {
        transformSchema(frame.schema());
        FitRequest request = request();
        try (Job job = Kantor.onClassPath().begin()) {
            job.validate(request);
            RowReader reader = new RowReader(
                    InputColumns.of(frame, List.of(getOrDefault(inputCols))),
                    given(weightCol).orElse(null),
                    given(orderCol).orElse(null));
            FrameStream rows = new FrameStream(
                    frame.select(reader.selection(frame.schema())).javaRDD(),
                    reader,
                    sampleSize(reader.inputs().names().size()));
            String json = ModelJson.write(job.fitStreamed(rows, request).model());
            return new KantorModel(uid, json)
                    .setInputCols(getOrDefault(inputCols))
                    .setParent(this);
        }
    }

    /** The fit decides which columns its model adds, so this declares all that one might. */
    @Override
    public StructType transformSchema(StructType schema) {
        List<String> inputs = List.of(getOrDefault(inputCols));
        if (inputs.isEmpty() || inputs.stream().distinct().count() < inputs.size()) {
            throw new InputException("Name at least one column to fit, and each only once.");
        }
        given(weightCol).ifPresent(name -> InputColumns.requireNumeric(schema, name));
        given(orderCol).ifPresent(name -> RowReader.requireOrdered(schema, name));
        return AddedColumns.possible(InputColumns.names(schema, inputs).orElse(List.of()), schema)
                .addedTo(schema);
    }

    @Override
    public KantorEstimator copy(ParamMap extra) {
        return defaultCopy(extra);
    }

    private FitRequest request() {
        FitRequest request = FitRequest.defaults();
        for (String pair : getOrDefault(options)) {
            String[] parts = pair.split("=", 2);
            if (parts.length < 2) {
                throw new InputException("An option is written as name=value, not \"" + pair + "\".");
            }
            if (FILE_OPTIONS.contains(parts[0])) {
                throw new InputException("--" + parts[0] + " describes a file of kantor fit, and Spark writes none.");
            }
            request = request.with(parts[0], parts[1]);
        }
        return request;
    }

    private int sampleSize(int columns) {
        if (!isSet(sampleRows)) {
            return PrioritySample.usualSize(columns);
        }
        int rows = (Integer) getOrDefault(sampleRows);
        int most = MOST_SAMPLED_NUMBERS / (columns + 4);
        if (rows < LEAST_SAMPLE || rows > most) {
            throw new InputException("sampleRows is from " + LEAST_SAMPLE + " to " + most + ", not " + rows + ".");
        }
        return rows;
    }

    /** In Spark ML an empty name means none. */
    private Optional<String> given(Param<String> column) {
        return isSet(column) ? Optional.of(getOrDefault(column)).filter(name -> !name.isEmpty()) : Optional.empty();
    }
}
