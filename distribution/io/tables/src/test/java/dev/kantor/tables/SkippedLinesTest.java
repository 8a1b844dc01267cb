package dev.kantor.tables;

import static dev.kantor.tables.Tables.assertRefusal;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** No line is left out without a note, and no advice leaves out a sound row. */
class SkippedLinesTest {
    @Test
    void commentsAndBlankLinesAreCountedWhereverTheyStand() {
        Table table = Tables.read("# by probe 7\nx,y\n# in metres\n1,2\n\n3,4\n# moved\n5,6\n# end\n");

        assertThat(table.rows()).isEqualTo(3);
        assertThat(table.notes())
                .containsExactly(
                        "Skipped 1 line above the table, which starts on line 2; --skip sets how many.",
                        "Skipped 1 line of comment or blank between the header and the first row, which is on line 4.",
                        "Skipped 2 comments, the first on line 7.",
                        "Skipped 1 line with no values, on line 5.");
    }

    @Test
    void aLabelThatStartsLikeACommentIsARowWithANote() {
        Table table = Tables.read("site,x\n# 1 well,1.5\nspring,2.5\n# a remark\n# 3 well,3.5\n");

        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{1.5}, {2.5}, {3.5}});
        assertThat(table.notes()).contains("Read as data 2 rows that start with \"# \", the first on line 2.");
    }

    @Test
    void suchARowMayEndInADelimiterAsTheOthersDo() {
        assertThat(Tables.points("site,x,\nspring,2.5,\n# 3 well,3.5,\n")).isDeepEqualTo(new double[][] {{2.5}, {3.5}});
    }

    @Test
    void aRowOfNumbersThatIsCommentedOutStaysOut() {
        Table table = Tables.read("x,y\n1,2\n# 3,4\n5,6\n");

        assertThat(table.measure().points()).isDeepEqualTo(new double[][] {{1, 2}, {5, 6}});
        assertThat(table.notes()).containsExactly("Skipped 1 comment, on line 3.");
    }

    @Test
    void forAColumnOfCodesTheFirstAdviceKeepsEveryRow() {
        String text = "plot,x,y\n101,1.5,2\n102,2.5,3\n10B,3.5,4\n104,4.5,5\n";

        assertRefusal(text)
                .contains("\"10B\" is not a number. If the column holds codes, leave it out with --columns x,y.");
        assertThat(Tables.read(text, "columns", "x,y").measure().size()).isEqualTo(4);
    }
}
