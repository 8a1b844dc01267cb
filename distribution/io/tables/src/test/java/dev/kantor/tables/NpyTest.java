package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static dev.kantor.tables.Tables.saved;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NpyTest {
    private static byte[] npy(String type, boolean byColumn, String shape, byte[] values) {
        byte[] header = ("{'descr': " + type + ", 'fortran_order': " + (byColumn ? "True" : "False") + ", 'shape': ("
                        + shape + "), }\n")
                .getBytes(UTF_8);
        return ByteBuffer.allocate(10 + header.length + values.length)
                .order(ByteOrder.LITTLE_ENDIAN)
                .put(HexFormat.of().parseHex("934e554d50590100"))
                .putShort((short) header.length)
                .put(header)
                .put(values)
                .array();
    }

    @ParameterizedTest
    @ValueSource(strings = {"rows.npy", "columns.npy"})
    void eitherOrderGivesTheCleanTable(String file) {
        Table table = Tables.read(saved(file));

        assertThat(table.columns()).containsExactly("column1", "column2");
        assertThat(table.measure().points())
                .isDeepEqualTo(Tables.read(saved("clean.csv")).measure().points());
    }

    @ParameterizedTest
    @CsvSource({
        "<f2, 00be, -1.5",
        ">f4, 3fc00000, 1.5",
        "|i1, ff, -1",
        "<u2, ffff, 65535",
        ">i4, fffffffe, -2",
        "<u8, 0000000000000080, 9223372036854775808"
    })
    void eachTypeHasItsValue(String type, String hex, double value) {
        assertThat(Tables.read(npy("'" + type + "'", false, "1,", HexFormat.of().parseHex(hex)))
                        .measure()
                        .point(0))
                .containsExactly(value);
    }

    @Property(tries = 20, seed = "31")
    void everyValueIsInItsPlace(
            @ForAll @IntRange(min = 1, max = 9000) int rows,
            @ForAll @IntRange(min = 1, max = 4) int width,
            @ForAll boolean byColumn) {
        ByteBuffer values = ByteBuffer.allocate(Integer.BYTES * rows * width);
        IntStream.range(0, rows * width).forEach(values::putInt);
        double[][] expected = new double[rows][];
        Arrays.setAll(expected, row -> IntStream.range(0, width)
                .mapToDouble(k -> byColumn ? k * rows + row : row * width + k)
                .toArray());

        Table table = Tables.read(npy("'>i4'", byColumn, rows + ", " + width, values.array()));

        assertThat(Arrays.deepEquals(table.measure().points(), expected)).isTrue();
    }

    @Test
    void theFieldsOfRecordsAreNamedColumns() {
        assertThat(Tables.read(saved("records.npy")).columns()).containsExactly("x", "count");
        assertThat(Tables.written(saved("records.npy")))
                .isEqualTo("site,x,count,ok,n\nsüd,1.5,200,true,0\n\"7\",-2.0,3,false,1\n");
    }

    @Test
    void whatIsNoTableIsNamed() {
        assertRefusal(saved("pickled.npy")).contains("pickled");
        assertRefusal(npy("'<f8'", false, "1, 1, 1", new byte[8])).contains("(1, 1, 1)", "Reshape");
        assertRefusal(npy("'<c16'", false, "1,", new byte[16])).contains("\"<c16\"");
        assertRefusal(npy("[('a', '<f8', (2,))]", false, "1,", new byte[16])).contains("nested");
        assertRefusal(npy("'<f8'", false, "0, 2", new byte[0])).contains("no rows");
        assertRefusal(npy("'<f8'", false, "1,", new byte[16])).contains("holds several");
    }
}
