package dev.kantor.spark;

import dev.kantor.files.ModelJson;
import dev.kantor.orchestrator.Denoiser;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.api.java.UDF1;

/** Denoises one row on an executor. The model travels as its JSON, and is parsed once for each task. */
final class RowPlacement implements UDF1<Row, Row> {
    private static final long serialVersionUID = 1L;

    private final String json;
    private final InputColumns inputs;
    private final AddedColumns added;
    private final transient Denoiser denoiser;

    RowPlacement(String json, InputColumns inputs, AddedColumns added) {
        this.json = json;
        this.inputs = inputs;
        this.added = added;
        denoiser = Denoiser.of(ModelJson.parse(json, KantorModel.FILE));
    }

    @Override
    public Row call(Row row) {
        double[] point = new double[inputs.names().size()];
        inputs.read(row, point, 0);
        return added.cells(denoiser.denoise(point));
    }

    private Object readResolve() {
        return new RowPlacement(json, inputs, added);
    }
}
