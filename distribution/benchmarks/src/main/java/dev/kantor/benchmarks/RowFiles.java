package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.tables.CsvBuffer;
import dev.kantor.tables.Source;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableFormat;
import dev.kantor.tables.TableOptions;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Hands rows to other processes: as CSV, as Parquet, or as big-endian doubles of which the first is the number of columns. */
final class RowFiles {
    private static final int BUFFER_BYTES = 1 << 16;

    private RowFiles() {}

    @FunctionalInterface
    private interface RowWriter {
        void write(double[] row, boolean first, OutputStream out) throws IOException;
    }

    static Path writeBinary(Rows rows, Path file) {
        return write(rows, file, (row, first, out) -> {
            if (first) {
                out.write(bytes(row.length));
            }
            out.write(bytes(row));
        });
    }

    static Measure readBinary(Path file) {
        try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file), BUFFER_BYTES))) {
            double[] row = new double[(int) in.readDouble()];
            byte[] bytes = new byte[Double.BYTES * row.length];
            Measure.Builder rows = Measure.builder(row.length);
            while (in.readNBytes(bytes, 0, bytes.length) == bytes.length) {
                ByteBuffer.wrap(bytes).asDoubleBuffer().get(row);
                rows.add(row, 1);
            }
            return rows.build();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    static Path writeCsv(Rows rows, List<String> columns, Path file) {
        CsvBuffer text = new CsvBuffer().header(columns);
        return write(rows, file, (row, first, out) -> {
            Arrays.stream(row).forEach(text::number);
            text.endRow().drainTo(out);
        });
    }

    /** Names for columns that mean nothing. */
    static List<String> names(int columns) {
        return IntStream.rangeClosed(1, columns).mapToObj(k -> "x" + k).toList();
    }

    static Path toParquet(Path csv, Path file) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
            TableFormat.PARQUET.write(
                    out, text -> Files.copy(csv, text), Run.builder().build());
            return file;
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    /** The denoised points in a table that has the form of {@code denoised.csv}. */
    static Measure readDenoised(Path file, List<String> columns) {
        String wanted = columns.stream().map(name -> "denoised_" + name).collect(Collectors.joining(","));
        try (Table table = Table.read(Source.of(file), TableOptions.DEFAULTS.with("columns", wanted))) {
            return table.measure();
        }
    }

    private static Path write(Rows rows, Path file, RowWriter writer) {
        try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(file), BUFFER_BYTES)) {
            boolean[] first = {true};
            rows.forEach(row -> {
                try {
                    writer.write(row, first[0], out);
                    first[0] = false;
                } catch (IOException unwritable) {
                    throw new UncheckedIOException(unwritable);
                }
            });
            return file;
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }

    private static byte[] bytes(double... values) {
        ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * values.length);
        bytes.asDoubleBuffer().put(values);
        return bytes.array();
    }
}
