package dev.kantor.tables;

import static dev.kantor.tables.Tables.written;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WritingTest {
    @Test
    void everyRowKeepsItsCellsAndADroppedRowGetsEmptyOnes() {
        String text = "Title\n\nsite;code;x\n\"a;\"\"b\"\"\";007;1.234,50\n# note\nc, d;A1;NA\n\"e\nf\";B2;-0,10\n";

        assertThat(written(text, "missing", "drop"))
                .isEqualTo("site,code,x,n\n\"a;\"\"b\"\"\",007,1234.50,0\n\"c, d\",A1,NA,\n\"e\nf\",B2,-0.10,1\n");
    }

    @ParameterizedTest
    @ValueSource(strings = {"=1+1", "+A1", "-2+3", "@SUM(A1)", " =1+1", "＝1+1", "-1.5-A1"})
    void textThatASpreadsheetWouldRunStaysText(String formula) {
        assertThat(written("note,x\na,1\n" + formula + ",2\n")).endsWith("\n'" + formula + ",2,1\n");
    }

    @Test
    void aFormulaIsGuardedInANameAndBehindATab() {
        assertThat(written("=A1,note\n1,\"\t=A2\"\n")).isEqualTo("'=A1,note,n\n1,\"'\t=A2\",0\n");
    }

    @Test
    void signedNumbersStayNumbersInAnyColumn() {
        assertThat(written("note,x\na,-1.5\nb,+2\nc,-1e-3\n-1.5,(4)\n"))
                .isEqualTo("note,x,n\na,-1.5,0\nb,+2,1\nc,-1e-3,2\n-1.5,-4,3\n");
    }

    @Test
    void whatWasWrittenReadsBackAndIsGuardedOnlyOnce() {
        String once = written("=x,note\n1,=A1\n--,#b\n3,c\n", "missing", "drop");

        assertThat(written(once, "missing", "drop", "columns", "=x"))
                .isEqualTo("'=x,note,input_n,n\n1,'=A1,0,0\n'--,\"#b\",,\n3,c,1,1\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1.5,-2\n3,4.5e1\n",
                "1.5,-2\r\n3,4.5e1",
                "1.5,-2\r3,4.5e1\r",
                "1.5,-2\n\n3,4.5e1\n",
                "1.5, -2\n3,4.5e1\n",
                "1.5,\t-2\n3,4.5e1\n",
                "\"1.5\",-2\n3,4.5e1\n",
                "1.5,-2,\n3,4.5e1\n",
                "1.5,-2\n#\n3,4.5e1\n"
            })
    void rowsOfNumbersAreWrittenAlikeWhetherTheyAreCopiedOrParsed(String rows) {
        assertThat(written("x,y\n" + rows)).isEqualTo("x,y,n\n1.5,-2,0\n3,4.5e1,1\n");
    }

    @Test
    void theBytesAreTheSameOnAnyNumberOfThreads() {
        String expected = numbered("note,x,n\n", row -> "\"a\nb\"," + row + "," + row);
        for (int threads : new int[] {1, 2, 5}) {
            Run run = Run.builder().threads(threads).build();
            try (Table table = Table.read(
                    Tables.source(numbered("note,x\n", row -> "\"a\nb\"," + row)), TableOptions.DEFAULTS, run)) {
                assertThat(written(table, run)).isEqualTo(expected);
            }
        }
    }

    private static String numbered(String header, IntFunction<String> row) {
        return IntStream.range(0, 60_000).mapToObj(row).collect(Collectors.joining("\n", header, "\n"));
    }

    @Test
    void aFileThatChangesAfterItIsReadIsNotJoinedToOldResults(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), "x,y\n1,2\n3,4\n");
        try (Table table = Table.read(Source.of(file), TableOptions.DEFAULTS)) {
            Files.writeString(file, "x,y\n3,4\n1,2\n");

            assertThatThrownBy(() -> written(table, Tables.RUN))
                    .isInstanceOf(InputException.class)
                    .hasMessageContaining("it changed");
        }
    }

    @Test
    void theDigestIsThatOfTheStoredBytes() {
        // printf 'x\n1\n' | sha256sum
        assertThat(Tables.read("x\n1\n").digest())
                .isEqualTo("daff832f802000e645771a60983c76c963f6ee602a6230e45237bd360e91cc1a");
    }

    @Test
    void aCopyIsExtendedFromEachRowsOwnNumbers() throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        ExtendedCopy copy = extend("x;y\n1;1.000,5\nNA;2\n3;4\n", out, "missing", "drop", "columns", "y,x");

        assertThat(out.toString(UTF_8)).isEqualTo("x,y,gap\n1,1000.5,999.5\nNA,2,\n3,4,1.0\n");
        assertThat(copy.rows()).isEqualTo(2);
    }

    @Test
    void aCopyOfAFaultyTableIsNotBegun() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();

        assertThatThrownBy(() -> extend("x,y\n" + "1,2\n".repeat(50_000) + "3,NA\n", out))
                .isInstanceOf(InputException.class);
        assertThat(out.size()).isZero();
    }

    private static ExtendedCopy extend(String text, ByteArrayOutputStream out, String... options) throws IOException {
        return ExtendedCopy.write(
                Tables.source(text),
                Tables.options(options),
                List.of("gap"),
                (point, row) -> row.number(point[0] - point[1]),
                out,
                Tables.RUN);
    }
}
