package dev.kantor.tables.parquet;

import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.parse.FormulaGuard;
import dev.kantor.tables.parse.Records;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.conf.ParquetConfiguration;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Hands records of CSV to the Parquet library, as rows with the given columns. */
final class RecordWriteSupport extends WriteSupport<Records> {
    private static final long ROW_GROUP_BYTES = 32 << 20;

    private final List<String> names;
    private final List<CellType> types;
    private final CellReader reader = new CellReader(DecimalMark.POINT, List.of());
    private @Nullable RecordConsumer consumer;

    RecordWriteSupport(List<String> names, List<CellType> types) {
        this.names = names;
        this.types = types;
    }

    ParquetWriter<Records> writerTo(OutputStream out) throws IOException {
        return new WriterBuilder(out)
                .withConf(new PlainParquetConfiguration())
                .withCodecFactory(new PageCompression())
                .withCompressionCodec(CompressionCodecName.SNAPPY)
                .withRowGroupSize(ROW_GROUP_BYTES)
                .build();
    }

    @Override
    public WriteContext init(ParquetConfiguration unused) {
        List<Type> fields = IntStream.range(0, names.size())
                .mapToObj(column -> types.get(column).field(names.get(column)))
                .toList();
        return new WriteContext(new MessageType("rows", fields), Map.of());
    }

    @Override
    @SuppressWarnings("deprecation") // It is abstract.
    public WriteContext init(Configuration unused) {
        return init(new PlainParquetConfiguration());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
        this.consumer = consumer;
    }

    @Override
    public void write(Records record) {
        RecordConsumer row = Objects.requireNonNull(consumer);
        row.startMessage();
        for (int column = 0; column < record.size(); column++) {
            CellType type = types.get(column);
            if (type == CellType.TEXT
                    ? record.start(column) < record.end(column)
                    : reader.read(record, column).hasValue()) {
                row.startField(names.get(column), column);
                switch (type) {
                    case INTEGER ->
                        row.addLong(Long.parseLong(record.text(column).strip()));
                    case NULL, REAL -> row.addDouble(reader.value());
                    case TEXT -> row.addBinary(Binary.fromString(FormulaGuard.unguarded(record.text(column))));
                }
                row.endField(names.get(column), column);
            }
        }
        row.endMessage();
    }

    private final class WriterBuilder extends ParquetWriter.Builder<Records, WriterBuilder> {
        WriterBuilder(OutputStream out) {
            super(new StreamOutputFile(out));
        }

        @Override
        protected WriterBuilder self() {
            return this;
        }

        @Override
        protected WriteSupport<Records> getWriteSupport(ParquetConfiguration unused) {
            return RecordWriteSupport.this;
        }

        @Override
        @SuppressWarnings("deprecation") // It is abstract.
        protected WriteSupport<Records> getWriteSupport(Configuration unused) {
            return RecordWriteSupport.this;
        }
    }
}
