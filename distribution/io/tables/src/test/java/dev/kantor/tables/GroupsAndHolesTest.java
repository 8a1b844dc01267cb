package dev.kantor.tables;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reading with {@code --by} and {@code --missing fill}. */
class GroupsAndHolesTest {
    private static final String HOLES = "x,y,site\n1,,a\n,NA,b\n-999,4,007\n5,6,a\n";

    @Test
    void aColumnOfNumbersNamesGroupsAsTextAndIsNotFitted() {
        Table table = Tables.read("x,site,y\n1,01,2\n3,1,4\n5, 01 ,7\n", "by", "site");

        assertThat(table.columns()).containsExactly("x", "y");
        assertThat(table.groupNames()).containsExactly("01", "1", "01");
    }

    @Test
    void theGroupsNeedAColumnOfTheirOwn() {
        Tables.assertRefusal("x,y\n1,2\n3,4\n", "by", "site").contains("--by", "\"site\"");
        Tables.assertRefusal("x,y\n1,2\n3,4\n", "by", "y", "columns", "x,y").contains("both fitted and the groups");
    }

    @Test
    void aRowIsKeptForFillingIfItHasAnyNumber() {
        Table table = Tables.read(HOLES, "missing", "fill", "na", "-999", "by", "site");

        assertThat(table.rowsOfPoints()).containsExactly(0, 2, 3);
        assertThat(table.groupNames()).containsExactly("a", "007", "a");
        assertThat(table.missing().orElseThrow()).extracting(BitSet::toString).containsExactly("{1}", "{0}");
        assertThat(Tables.read(HOLES, "missing", "drop", "by", "site").missing())
                .isEmpty();
    }

    @Test
    void aCopyIsHandedTheSameHolesAndGroups() throws IOException {
        List<String> seen = new ArrayList<>();

        ExtendedCopy.write(
                Tables.source(HOLES),
                Tables.options("missing", "fill", "na", "-999", "by", "site"),
                List.of(),
                (group, point, row) -> seen.add(group + Arrays.toString(point)),
                new ByteArrayOutputStream(),
                Tables.RUN);

        assertThat(seen).containsExactly("a[1.0, NaN]", "007[NaN, 4.0]", "a[5.0, 6.0]");
    }

    @Test
    void holesAndGroupsStayWithTheirRowsThroughALongFile() {
        int count = 150_000;
        String text = IntStream.range(0, count)
                .mapToObj(
                        j -> j % 11 == 0 ? ",,none\n" : j + "," + (j % 7 == 0 ? "" : "0.125") + ",site " + j % 5 + "\n")
                .collect(Collectors.joining("", "x,y,site\n", ""));

        Table table = Tables.read(text, "missing", "fill", "by", "site", "columns", "x,y");

        int[] rows = table.rowsOfPoints();
        BitSet holes = table.missing().orElseThrow().get(1);
        List<String> groups = table.groupNames();
        assertThat(rows)
                .isEqualTo(IntStream.range(0, count).filter(j -> j % 11 != 0).toArray());
        assertThat(IntStream.range(0, rows.length)
                        .filter(at -> holes.get(at) != (rows[at] % 7 == 0)
                                || !groups.get(at).equals("site " + rows[at] % 5)))
                .isEmpty();
    }
}
