package dev.kantor.tables;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.assertj.core.api.AbstractStringAssert;

/** Reads and writes tables in memory. Options are given as a name, then its value. */
final class Tables {
    static final Run RUN = Run.builder().build();

    private Tables() {}

    static Source source(byte[] bytes) {
        return Source.of(new ByteArrayInputStream(bytes), "t.csv");
    }

    static Source source(String text) {
        return source(text.getBytes(UTF_8));
    }

    static TableOptions options(String... pairs) {
        TableOptions options = TableOptions.DEFAULTS;
        for (int at = 0; at < pairs.length; at += 2) {
            options = options.with(pairs[at], pairs[at + 1]);
        }
        return options;
    }

    /** The table, closed: all but its text can still be looked at. */
    static Table read(byte[] bytes, String... options) {
        try (Table table = Table.read(source(bytes), options(options))) {
            return table;
        }
    }

    static Table read(String text, String... options) {
        return read(text.getBytes(UTF_8), options);
    }

    static double[][] points(String text, String... options) {
        return read(text, options).measure().points();
    }

    /** The table written again, with each kept row's number in an added column. */
    static String written(byte[] bytes, String... options) {
        try (Table table = Table.read(source(bytes), options(options))) {
            return written(table, RUN);
        }
    }

    static String written(String text, String... options) {
        return written(text.getBytes(UTF_8), options);
    }

    static String written(Table table, Run run) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try {
            table.write(out, List.of("n"), (point, row) -> row.integer(point), run);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return out.toString(UTF_8);
    }

    static AbstractStringAssert<?> assertRefusal(byte[] bytes, String... options) {
        return assertThatThrownBy(() -> read(bytes, options))
                .isInstanceOf(InputException.class)
                .message();
    }

    static AbstractStringAssert<?> assertRefusal(String text, String... options) {
        return assertRefusal(text.getBytes(UTF_8), options);
    }

    /** A file among the test resources. */
    static byte[] saved(String name) {
        try (InputStream in = Tables.class.getResourceAsStream(name)) {
            return in.readAllBytes();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static byte[] gzip(byte[] bytes) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return packed.toByteArray();
    }
}
