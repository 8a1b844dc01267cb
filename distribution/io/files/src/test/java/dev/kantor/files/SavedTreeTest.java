package dev.kantor.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.orchestrator.Model;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A fork and a separate segment in standardised columns, saved in format 2. Never edit the file: users have such. */
class SavedTreeTest {
    private static String saved() throws IOException {
        try (InputStream in = Objects.requireNonNull(SavedTreeTest.class.getResourceAsStream("format2/tree.json"))) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }

    @Test
    void itOpensWhole() throws IOException {
        assertThat(ModelJson.write(ModelJson.parse(saved(), "tree.json"))).isEqualTo(saved());
    }

    /** The expected values come from trying every edge in NumPy, with SciPy's shortest paths. */
    @ParameterizedTest
    @CsvSource({
        "-1, 1, -1.007448403, 0.075061310, 2.402688302, 3, 1",
        "-3, 0, -1.627315789, 0.178157895, 2.758108915, 3, 1",
        "0.6, 9, 0.551060450, 9.058858836, 3.223657834, 2, 1",
        "0.4, -10, 0.575915870, -9.811154335, 0.648621458, 1, 1",
        "4.2, 2, 3.995368746, 2.005123095, 0.877906737, 4, 2"
    })
    void itPlacesNewRows(double x, double y, double onX, double onY, double position, int branch, int piece)
            throws IOException {
        Model model = ModelJson.parse(saved(), "tree.json");

        String row = Models.applied(model, "x,y\n" + x + "," + y + "\n")
                .lines()
                .toList()
                .get(1);

        double[] cells = Arrays.stream(row.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        assertThat(new double[] {cells[2], cells[3], cells[6], cells[7], cells[8]})
                .containsExactly(new double[] {onX, onY, position, branch, piece}, within(1e-8));
    }
}
