package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Summary;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphModelTest {
    /** Four to the right, then three up or two down; and an atom by itself. */
    private static final Model FORK = Models.builder()
            .atoms(new double[][] {{4, 0}, {0, 0}, {4, 3}, {4, -2}, {20, 0}}, new double[] {0.2, 0.2, 0.2, 0.2, 0.2})
            .graph(new int[][] {{0, 1}, {2, 0}, {0, 3}}, new int[] {1, 4}, new double[] {0.5, 0.25, 0.125, 0.125})
            .build();

    @Test
    void onlyAModelWithEdgesIsFormatTwo() {
        String saved = ModelJson.write(FORK);

        assertThat(saved).contains("\"format\": 2,", "[3, 1]", "\"roots\": [2, 5]");
        assertThat(ModelJson.write(ModelJson.parse(saved, "m.json"))).isEqualTo(saved);
        assertThat(ModelJson.write(Models.corner().build())).contains("\"format\": 1,");
    }

    @Test
    void rowsGetTheirDistanceFromTheRootTheirBranchAndTheirPiece() throws IOException {
        assertThat(Models.applied(FORK, "x,y\n1,1\n5,2.25\n4,-5\n6,0\n20,1\n").lines())
                .containsExactly(
                        "x,y,denoised_x,denoised_y,residual,atom,position,branch,piece",
                        "1,1,1.0,0.0,1.0,2,1.0,1,1",
                        "5,2.25,4.0,2.25,1.0,3,6.25,2,1",
                        "4,-5,4.0,-2.0,3.0,4,6.0,3,1",
                        "6,0,4.0,0.0,2.0,1,4.0,1,1",
                        "20,1,20.0,0.0,1.0,5,0.0,4,2");
    }

    @Test
    void theSummaryHasEachBranch() {
        assertThat(Summary.lines(FORK))
                .contains(
                        new Summary.Line("Branch 1", "from the root of piece 1, length 4, 50.00% of the rows"),
                        new Summary.Line("Branch 3", "from branch 1, length 2, 12.50% of the rows"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            [3, 1]   | [3, 6]    | edge 2 does not join two different atoms from 1 to 5
            [3, 1]   | [3, 0]    | edge 2 does not join
            [3, 1]   | [3, 3]    | edge 2 does not join
            [3, 1]   | [3, 1, 2] | edge 2 does not join
            [3, 1]   | [3, 1.5]  | "edges[1][1]" is not a whole number
            [3, 1]   | [3, 4]    | the edges form 2 branches, and there are shares for 4
            [2, 5]   | [2, 3]    | do not have one root each
            [2, 5]   | [2, 9]    | a root is not an atom from 1 to 5
            "edges"  | "links"   | "edges" is missing
            "points" | "path"    | a path, a loop or a linear model has edges
            """)
    void malformedEdgesAreRefused(String sound, String damaged, String cause) {
        assertThatThrownBy(() -> ModelJson.parse(ModelJson.write(FORK).replace(sound, damaged), "m.json"))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(cause);
    }
}
