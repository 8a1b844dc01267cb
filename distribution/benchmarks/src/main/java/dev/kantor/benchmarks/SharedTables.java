package dev.kantor.benchmarks;

import dev.kantor.research.KnownCurve;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.UnaryOperator;

/** The files of rows that several cases read. Each is written when it is first asked for, and lasts the whole run. */
record SharedTables(Path folder) {
    Path csv(KnownCurve curve, int count) {
        return once(
                curve.id() + "-" + count + ".csv",
                file -> RowFiles.writeCsv(Rows.around(curve, count, 1), curve.columns(), file));
    }

    Path parabola(int count) {
        return binary("parabola-" + count, Rows.parabola(count));
    }

    Path wave(int count, int columns) {
        return binary("wave-" + count + "-" + columns, Rows.wave(count, columns));
    }

    Path blobs(int count, int columns, int blobs, int apart) {
        return binary(
                "blobs-" + count + "-" + columns + "-" + blobs + "-" + apart,
                Rows.blobs(count, columns, blobs, apart, 1));
    }

    private Path binary(String name, Rows rows) {
        return once(name, file -> RowFiles.writeBinary(rows, file));
    }

    /** A file takes its name only when it is whole, as the run goes on after a case fails. */
    private Path once(String name, UnaryOperator<Path> writer) {
        Path file = folder.resolve(name);
        try {
            return Files.exists(file)
                    ? file
                    : Files.move(writer.apply(folder.resolve("draft")), file, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
