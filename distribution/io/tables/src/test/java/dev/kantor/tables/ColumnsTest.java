package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.tables.Carried.Reason;
import java.util.List;
import org.junit.jupiter.api.Test;

class ColumnsTest {
    private static final String SURVEY = """
            sample_id,site,day,x,y,z,weight,blank
            7,a,2024-01-02,1,2,3,1,
            9,b,2024-01-01T12:00,4,5,6,3,
            """;

    @Test
    void whatIsNotFittedIsNamedWithItsReason() {
        Table table = Tables.read(SURVEY);

        assertThat(table.columns()).containsExactly("x", "y", "z", "weight");
        assertThat(table.measure().masses()).containsExactly(0.5, 0.5);
        assertThat(table.carried())
                .containsExactly(
                        new Carried("sample_id", Reason.INDEX),
                        new Carried("site", Reason.TEXT),
                        new Carried("day", Reason.DATES),
                        new Carried("blank", Reason.EMPTY));
    }

    @Test
    void weightsBecomeMassesAndAreNotFitted() {
        Table table = Tables.read(SURVEY, "weights", "weight");

        assertThat(table.columns()).containsExactly("x", "y", "z");
        assertThat(table.measure().masses()).containsExactly(0.25, 0.75);
        assertRefusal(SURVEY, "weights", "x", "columns", "x,y").contains("cannot be both");
    }

    @Test
    void columnsAreChosenByNameOrNumberInTheOrderGiven() {
        assertThat(Tables.points(SURVEY, "columns", "Z, 4,sample_id")[0]).containsExactly(3, 1, 7);
        assertThat(Tables.points("\"a, b\",c,d\n1,2,3\n", "columns", "d,\"a, b\"")[0])
                .containsExactly(3, 1);
        assertRefusal(SURVEY, "columns", "x,4").contains("chosen twice");
        assertRefusal(SURVEY, "columns", "x,site").contains("line 2, column \"site\"", "holds text");
    }

    @Test
    void aFaultInAColumnThatIsNotChosenIsNoFault() {
        assertThat(Tables.points("x,y,z\n1,2,3\n4,oops,6\n7,,9\n", "columns", "x,z"))
                .hasDimensions(3, 2);
    }

    @Test
    void datesOrientAsSeconds() {
        assertThat(Tables.read(SURVEY, "orient-by", "day").orientation().orElseThrow())
                .containsExactly(1_704_153_600, 1_704_110_400);
        assertRefusal(SURVEY, "orient-by", "site").contains("line 2, column \"site\"", "--orient-by");
    }

    @Test
    void aColumnThatOrientsIsFittedOnlyWhereThePlaneNeedsIt() {
        assertThat(Tables.read("x,y,t\n1,2,3\n", "orient-by", "t").columns()).containsExactly("x", "y");
        assertThat(Tables.read("x,t\n1,3\n", "orient-by", "t").columns()).containsExactly("x", "t");
    }

    @Test
    void allTheRowsDecideWhatAColumnHolds() {
        assertThat(Tables.read("x,late\n" + "1,\n".repeat(30_000) + "1,2\n", "missing", "drop")
                        .columns())
                .containsExactly("x", "late");
        assertThat(Tables.read("x,code\n" + "1,12\n".repeat(2_000) + "1,B7\n".repeat(30_000))
                        .carried())
                .containsExactly(new Carried("code", Reason.MOSTLY_TEXT));
    }

    @Test
    void repeatedAndMissingNamesBecomeDistinct() {
        assertThat(Tables.read("x,x,,x_2\n1,2,3,4\n").allColumns()).containsExactly("x", "x_3", "column3", "x_2");
    }

    @Test
    void aModelsColumnsMatchByNameAndNeverByNumber() {
        TableOptions options = TableOptions.DEFAULTS.withModelColumns(List.of("2", "é"));

        try (Table table = Table.read(Tables.source("E\u0301,other,2\n1.5,2.5,3.5\n"), options)) {
            assertThat(table.measure().point(0)).containsExactly(3.5, 1.5);
        }
    }
}
