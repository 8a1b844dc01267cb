package dev.kantor.library;

import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.stream.RowBatch;
import dev.kantor.orchestrator.stream.RowPass;
import dev.kantor.orchestrator.stream.RowStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.function.IntFunction;

/** Rows in memory, read as a cluster reads them: a copy of the pass sums each of two halves, and the sums merge. */
final class ArrayStream implements RowStream {
    private final IntFunction<Dataset> ofReading;
    private final int sampleRows;
    private int readings;

    /** The rows may depend on the number of the reading, from zero. */
    ArrayStream(IntFunction<Dataset> ofReading, int sampleRows) {
        this.ofReading = ofReading;
        this.sampleRows = sampleRows;
    }

    int readings() {
        return readings;
    }

    @Override
    public List<String> columns() {
        return ofReading.apply(0).columns();
    }

    @Override
    public Dataset described(Dataset sample) {
        return sample;
    }

    @Override
    public int sampleRows() {
        return sampleRows;
    }

    @Override
    public <S extends Serializable> S reduce(RowPass<S> pass, Run run) {
        Dataset data = ofReading.apply(readings++);
        RowPass<S> sent = copy(pass);
        int half = data.rows().size() / 2;
        return sent.merge(
                sum(sent, data, 0, half), sum(sent, data, half, data.rows().size()));
    }

    private static <S extends Serializable> S sum(RowPass<S> pass, Dataset data, int from, int to) {
        int columns = data.columns().size();
        int stride = RowBatch.stride(columns);
        double[] order = data.order().orElse(null);
        double[] numbers = new double[(to - from) * stride];
        for (int j = from; j < to; j++) {
            int at = (j - from) * stride;
            System.arraycopy(data.rows().point(j), 0, numbers, at, columns);
            numbers[at + columns] = data.rows().mass(j) * data.rows().totalWeight();
            numbers[at + columns + 1] = order == null ? Double.NaN : order[j];
        }
        S result = pass.empty();
        pass.read(new RowBatch(from, to - from, columns, numbers)).accept(result);
        return copy(result);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Serializable> T copy(T value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(value);
            out.flush();
            return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }
}
