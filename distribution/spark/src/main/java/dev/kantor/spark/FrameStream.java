package dev.kantor.spark;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.stream.RowPass;
import dev.kantor.orchestrator.stream.RowStream;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.StreamSupport;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;

/**
 * The rows of a frame, with one Spark job for each pass. Results merge on the executors, in a tree whose order is fixed,
 * so the driver gets a few of bounded size, and the sums do not depend on which task ends first.
 */
record FrameStream(JavaRDD<Row> rows, RowReader reader, int sampleRows) implements RowStream {
    private static final int FAN_IN = 8;

    /** The result for one of the consecutive parts of the rows. */
    private record PartResult<S extends Serializable>(int index, S result) implements Serializable {}

    @Override
    public List<String> columns() {
        return reader.inputs().names();
    }

    @Override
    public Dataset described(Dataset sample) {
        String weights = reader.weights();
        return weights == null ? sample : sample.withWeightColumn(weights);
    }

    @Override
    public <S extends Serializable> S reduce(RowPass<S> pass, Run run) {
        // The tasks must not capture this stream, which holds the rows.
        RowReader sent = reader;
        JavaRDD<PartResult<S>> parts = rows.mapPartitionsWithIndex(
                (index, partition) -> List.of(new PartResult<>(index, sent.reduce(pass, index, partition)))
                        .iterator(),
                false);
        while (parts.getNumPartitions() > FAN_IN) {
            parts = parts.groupBy(part -> part.index / FAN_IN, (parts.getNumPartitions() + FAN_IN - 1) / FAN_IN)
                    .map(group -> new PartResult<>(group._1(), merged(pass, group._2())));
        }
        try {
            return merged(pass, parts.collect());
        } catch (Exception failure) {
            // Spark throws a checked exception that it does not declare, with the task's own as a cause.
            for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
                if (cause instanceof InputException refusal) {
                    throw refusal;
                }
            }
            throw failure;
        }
    }

    private static <S extends Serializable> S merged(RowPass<S> pass, Iterable<PartResult<S>> parts) {
        return StreamSupport.stream(parts.spliterator(), false)
                .sorted(Comparator.comparingInt(part -> part.index))
                .map(part -> part.result)
                .reduce(pass::merge)
                .orElseGet(pass::empty);
    }
}
