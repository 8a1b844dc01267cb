package dev.kantor.spark;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.kantor.files.DenoisedColumns;
import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.Model;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.ml.param.ParamMap;
import org.apache.spark.ml.param.Params;
import org.apache.spark.ml.param.StringArrayParam;
import org.apache.spark.ml.util.DefaultParamsReadable;
import org.apache.spark.ml.util.DefaultParamsWritable;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;
import org.apache.spark.ml.util.MLWriter;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * A certified model, which adds the columns of {@code denoised.csv} to a frame. The folder that it is saved in has a
 * {@code model.json} that {@code kantor apply} opens.
 */
public final class KantorModel extends org.apache.spark.ml.Model<KantorModel> implements DefaultParamsWritable {
    static final String FILE = "model.json";

    private static final long serialVersionUID = 1L;

    private final String uid;
    private final StringArrayParam inputCols;
    private @Nullable String json;

    /** Only for Spark's reader, which sets the parameters before {@link #read()} adds the model. */
    public KantorModel(String uid) {
        this.uid = uid;
        inputCols = inputColsOf(this);
    }

    KantorModel(String uid, String json) {
        this(uid);
        this.json = json;
    }

    /** The reader of saved models. */
    public static MLReader<KantorModel> read() {
        return new MLReader<>() {
            @Override
            public KantorModel load(String path) {
                KantorModel model = new DefaultParamsReadable<KantorModel>() {}.read()
                        .session(sparkSession())
                        .load(path);
                Path file = new Path(path, FILE);
                try (InputStream in = fileSystem(file, sparkSession()).open(file)) {
                    model.json =
                            ModelJson.write(ModelJson.parse(new String(in.readAllBytes(), UTF_8), file.toString()));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
                return model;
            }
        };
    }

    /** Opens the model that was saved in this folder. */
    public static KantorModel load(String path) {
        return read().load(path);
    }

    @Override
    public String uid() {
        return uid;
    }

    /** The columns that hold the model's numbers, in its order, or one column of vectors. */
    public StringArrayParam inputCols() {
        return inputCols;
    }

    /** Sets the {@link #inputCols()}. */
    public KantorModel setInputCols(String... names) {
        set(inputCols, names.clone());
        return this;
    }

    /** The atoms, the explained variance, the certificate and the rest. */
    public Model model() {
        return ModelJson.parse(json(), FILE);
    }

    @Override
    public StructType transformSchema(StructType schema) {
        Model model = model();
        inputs(schema, model);
        return new AddedColumns(DenoisedColumns.of(model)).addedTo(schema);
    }

    @Override
    public Dataset<Row> transform(Dataset<?> frame) {
        Model model = model();
        InputColumns inputs = inputs(frame.schema(), model);
        AddedColumns added = new AddedColumns(DenoisedColumns.of(model));
        Column placed = functions
                .udf(new RowPlacement(json(), inputs, added), added.schema())
                .apply(functions.struct(inputs.selection().toArray(Column[]::new)));
        String temporary = Identifiable.randomUID("placed");
        Column[] kept = Arrays.stream(frame.columns()).map(InputColumns::column).toArray(Column[]::new);
        String[] names = added.addedTo(frame.schema()).fieldNames();
        return frame.withColumn(temporary, placed)
                .select(IntStream.range(0, names.length)
                        .mapToObj(k -> (k < kept.length
                                        ? kept[k]
                                        : functions.col(temporary).getField(names[k]))
                                .as(names[k]))
                        .toArray(Column[]::new));
    }

    @Override
    public KantorModel copy(ParamMap extra) {
        return copyValues(new KantorModel(uid, json()), extra).setParent(parent());
    }

    @Override
    public MLWriter write() {
        MLWriter parameters = DefaultParamsWritable.super.write();
        return new MLWriter() {
            @Override
            public void saveImpl(String path) {
                Path file = new Path(path, FILE);
                try {
                    parameters.session(sparkSession()).save(path);
                    try (OutputStream out = fileSystem(file, sparkSession()).create(file)) {
                        out.write(json().getBytes(UTF_8));
                    }
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        };
    }

    static StringArrayParam inputColsOf(Params owner) {
        return new StringArrayParam(owner, "inputCols", "numeric columns, or one column of vectors");
    }

    static FileSystem fileSystem(Path path, SparkSession session) throws IOException {
        return path.getFileSystem(session.sessionState().newHadoopConf());
    }

    private InputColumns inputs(StructType schema, Model model) {
        return InputColumns.named(schema, List.of(getOrDefault(inputCols)), model.tableColumns());
    }

    private String json() {
        return Objects.requireNonNull(json, "a model comes from KantorEstimator.fit or KantorModel.load");
    }
}
