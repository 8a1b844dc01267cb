package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static dev.kantor.tables.Tables.saved;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.InputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;
import org.junit.jupiter.api.Test;

/** The files that are read were written by PyArrow. */
class ParquetTest {
    private static byte[] parquet(TableFormat.CsvContent rows) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        TableFormat.PARQUET.write(out, rows, Tables.RUN);
        return out.toByteArray();
    }

    private static byte[] withFooter(String name, Consumer<FileMetaData> change) throws IOException {
        byte[] file = saved(name);
        ByteBuffer bytes = ByteBuffer.wrap(file).order(ByteOrder.LITTLE_ENDIAN);
        int tail = file.length - 8;
        int start = tail - bytes.getInt(tail);
        FileMetaData footer = Util.readFileMetaData(new ByteArrayInputStream(file, start, tail - start));
        change.accept(footer);
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        out.write(file, 0, start);
        Util.writeFileMetaData(footer, out);
        bytes.putInt(tail, out.size() - start);
        out.write(file, tail, 8);
        return out.toByteArray();
    }

    @Test
    void eachTypeKeepsItsValueAndOnlyNumbersAreFitted() {
        Table table = Tables.read(saved("types.parquet"), "missing", "drop");

        assertThat(table.columns()).containsExactly("f32", "f16", "u32", "i64", "price", "gap");
        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{2, -0.25, 1, -1, -3, 1.5}});
        assertThat(Tables.written(saved("types.parquet"), "missing", "drop")).isEqualTo("""
                f32,f16,u32,i64,price,gap,code,ok,day,clock,local,utc,__index_level_0__,n
                0.1,1.5,4000000000,9007199254740993,1.250,,"007",true,2024-01-02,03:04:05,2024-01-02T03:04:05.678,2024-01-02T03:04:05.678Z,5,
                2.0,-0.25,1,-1,-3.000,1.5,"12",,,,,,9,0
                """);
    }

    @Test
    void aNullIsAMissingValueInItsRow() {
        assertRefusal(saved("types.parquet")).startsWith("t.csv, row 1, column \"gap\": the cell is empty.");
    }

    @Test
    void rowGroupsAreJoinedAndSparksTimestampsOrientACurve() {
        Table table = Tables.read(saved("int96-lz4.parquet"), "orient-by", "when");

        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{1.5}, {2.5}, {3.5}});
        assertThat(table.orientation().orElseThrow()).containsOnly(1_704_164_645.678);
    }

    @Test
    void doublesHaveTheirValuesInEveryEncodingAndAcrossPages() {
        Table table = Tables.read(saved("encodings.parquet"), "missing", "drop");

        assertThat(table.columns()).containsExactly("required", "plain", "dictionary", "split");
        assertThat(table.measure().points())
                .isDeepEqualTo(IntStream.range(0, 40)
                        .filter(row -> row % 13 != 1)
                        .mapToObj(row -> new double[] {row / 4.0, row / 4.0, row / 4.0, row / 4.0})
                        .toArray(double[][]::new));
    }

    @Test
    void deltasAreReadAcrossPagesAndAfterAnEmptyRowGroup() {
        assertThat(Tables.written(saved("delta.parquet")).lines().skip(1))
                .containsExactlyElementsOf(IntStream.range(0, 40)
                        .mapToObj(row -> row / 2.0 + "," + row * row + ",site " + row + "," + row)
                        .toList());
    }

    @Test
    void theConvertedTypesOfOlderWritersAreHonoured() throws IOException {
        byte[] bytes =
                withFooter("types.parquet", footer -> footer.getSchema().forEach(SchemaElement::unsetLogicalType));

        assertThat(Tables.written(bytes, "columns", "u32,price"))
                .contains(",4000000000,9007199254740993,1.250,", ",2024-01-02,", ",2024-01-02T03:04:05.678Z,");
    }

    @Test
    void aRowGroupThatClaimsMoreRowsThanItsPagesHoldIsRefused() throws IOException {
        byte[] bytes = withFooter("delta.parquet", footer -> {
            RowGroup group = footer.getRow_groups().get(1).setNum_rows(32);
            group.getColumns().forEach(column -> column.getMeta_data().setNum_values(32));
        });

        assertRefusal(bytes).contains("Parquet file that is damaged");
    }

    @Test
    void whatCannotBeReadIsNamed() {
        assertRefusal(saved("nested.parquet")).contains("column \"tags\" is nested");
        assertRefusal(saved("brotli.parquet")).contains("BROTLI", "Snappy");
        assertRefusal(saved("snappy.parquet"), "skip", "1").contains("--skip", "Parquet");
    }

    @Test
    void textWhoseFirstNameIsParquetsSignatureIsText() {
        assertThat(Tables.read("PAR1,PAR2\n1.5,2\n").columns()).containsExactly("PAR1", "PAR2");
    }

    @Test
    void aWrittenTableKeepsItsTypesAndNeedsNoFormulaGuard() throws IOException {
        byte[] bytes = parquet(csv -> {
            CsvBuffer rows = new CsvBuffer().header(List.of("count", "x", "zip", "note"));
            rows.integer(9_007_199_254_740_993L)
                    .integer(1)
                    .text("01234")
                    .text("=1+1")
                    .endRow();
            rows.integer(2).number(0.5).text("90210").text("a, \"b\"").endRow();
            rows.empty().text("NA").empty().empty().endRow().drainTo(csv);
        });

        assertThat(new String(bytes, ISO_8859_1)).contains("=1+1").doesNotContain("'=1+1");
        assertThat(Tables.written(bytes, "missing", "drop")).isEqualTo("""
                count,x,zip,note,n
                9007199254740993,1.0,"01234",'=1+1,0
                2,0.5,"90210","a, ""b\""",1
                ,,,,
                """);
    }

    @Test
    void wholeNumbersStayNumbersForAsLongAsSixtyFourBitsHoldThem() throws IOException {
        String rows = "9223372036854775807,-9223372036854775808,";
        byte[] bytes = parquet(csv -> csv.write(("a,b,c\n" + rows + "9223372036854775808\n").getBytes(ISO_8859_1)));

        assertThat(Tables.written(bytes)).isEqualTo("a,b,c,n\n" + rows + "\"9223372036854775808\",0\n");
    }

    @Property(tries = 8, seed = "21")
    void writtenNumbersReadBackExactly(@ForAll long seed, @ForAll @IntRange(min = 1, max = 25_000) int count)
            throws IOException {
        Random random = new Random(seed);
        double[][] points = new double[count][];
        Arrays.setAll(
                points, row -> new double[] {random.nextGaussian(), Math.scalb(random.nextDouble(), row % 600 - 300)});

        byte[] bytes = parquet(csv -> {
            CsvBuffer rows = new CsvBuffer().header(List.of("x", "y"));
            Arrays.stream(points).forEach(point -> rows.numbers(point).endRow());
            rows.drainTo(csv);
        });

        assertThat(Arrays.deepEquals(Tables.read(bytes).measure().points(), points))
                .isTrue();
    }

    @Test
    void aChangedByteInAPageIsFoundByItsChecksum() throws IOException {
        byte[] bytes = parquet(csv ->
                new CsvBuffer().header(List.of("x")).number(Math.PI).endRow().drainTo(csv));
        byte[] pi = ByteBuffer.allocate(8)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putDouble(Math.PI)
                .array();
        bytes[new String(bytes, ISO_8859_1).indexOf(new String(pi, ISO_8859_1))] ^= 1;

        assertRefusal(bytes).contains("Parquet file that is damaged");
    }

    @Property(tries = 60, seed = "22")
    void damageAnywhereLosesNoRowAndCrashesNothing(@ForAll long seed) {
        Random random = new Random(seed);
        byte[] bytes = saved("zstd-mixed.parquet");
        bytes[5 + random.nextInt(bytes.length - 5)] = (byte) random.nextInt();

        try {
            assertThat(Tables.read(bytes, "columns", "x,y").rows()).isEqualTo(40);
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).startsWith("t.csv");
        }
    }
}
