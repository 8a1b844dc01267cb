package dev.kantor.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Measure;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The commands that set two measures against each other. */
class PairCommandsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void tables() throws IOException {
        Files.writeString(folder.resolve("wide.csv"), "x,y\n-2,5\n2,5\n0,4\n0,6\n");
        Files.writeString(folder.resolve("narrow.csv"), "y,x\n5,-0.5\n5,0.5\n");
        Files.writeString(folder.resolve("uneven.csv"), "x,y,w\n-0.5,5,3\n0.5,5,1\n");
    }

    private CommandResult run(String line) {
        return CommandResult.of(folder, line);
    }

    private double[][] numbers(String name) throws IOException {
        return Files.readAllLines(folder.resolve(name)).stream()
                .skip(1)
                .map(line -> Arrays.stream(line.split(",", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }

    @Test
    void distanceSavesItsPlanByTheRowsOfTheFiles() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "x,y\n0,0\nNA,1\n10,0\n");
        Files.writeString(folder.resolve("b.csv"), "x,y\n1,NA\n10,1\n0,1\n");

        run("distance @a.csv @b.csv --missing drop --coupling @plan.csv").exiting(0);

        assertThat(numbers("plan.csv")).isDeepEqualTo(new double[][] {{3, 2, 0.5}, {1, 3, 0.5}});
        assertThat(run("distance @wide.csv @narrow.csv --coupling @wide.csv")
                        .exiting(2)
                        .err())
                .contains("this is the input");
    }

    @ParameterizedTest
    @ValueSource(strings = {"kantorovich", "convex"})
    void theVerdictIsTheExitCodeAndComesWithTheLargestMultiple(String relation) {
        JsonObject holds = run("check @narrow.csv @wide.csv --json --relation " + relation)
                .exiting(0)
                .json();
        JsonObject fails = run("check @wide.csv @narrow.csv --json --relation " + relation)
                .exiting(1)
                .json();

        assertThat(holds.get("verdict").getAsString()).isEqualTo("holds");
        assertThat(holds.get("largestMultiple").getAsDouble()).isCloseTo(2, within(1e-4));
        assertThat(fails.get("verdict").getAsString()).isEqualTo("fails");
        assertThat(fails.get("margin").getAsDouble()).isNegative();
    }

    @Test
    void unequalMeansFailConvexOrderAndSaySo() {
        assertThat(run("check @uneven.csv @wide.csv --weights w --relation convex")
                        .exiting(1)
                        .out())
                .contains("mean");
    }

    @Test
    void theWitnessOfSuccessIsAMartingaleCoupling() throws IOException {
        run("check @narrow.csv @wide.csv --relation convex --witness @proof.csv")
                .exiting(0);
        double[][] wide = numbers("wide.csv");
        double[] means = new double[2];
        for (double[] entry : numbers("proof.csv")) {
            means[(int) entry[0] - 1] += 2 * entry[2] * wide[(int) entry[1] - 1][0];
        }

        assertThat(means).containsExactly(new double[] {-0.5, 0.5}, within(1e-8));
    }

    @Test
    void theWitnessOfFailureIsAConvexFunctionWithAGreaterMeanBelow() throws IOException {
        run("check @wide.csv @narrow.csv --relation convex --witness @proof.csv")
                .exiting(1);
        double[][] pieces = numbers("proof.csv");
        ConvexFunction function = ConvexFunction.of(
                Arrays.stream(pieces).map(piece -> Arrays.copyOf(piece, 2)).toArray(double[][]::new),
                Arrays.stream(pieces).mapToDouble(piece -> piece[2]).toArray());

        assertThat(function.meanUnder(Measure.of(numbers("wide.csv"))))
                .isGreaterThan(function.meanUnder(Measure.of(new double[][] {{-0.5, 5}, {0.5, 5}})));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--domain clusters --atoms 2 --scale standard",
                "--domain subspace --rank 1",
                "--domain gaussian --rank 1"
            })
    void aSavedModelIsDominatedByItsData(String options) {
        run("fit @wide.csv --out @fit " + options).exiting(0);

        assertThat(run("check @fit @wide.csv").exiting(0).out()).startsWith("kantorovich: holds");
    }

    @ParameterizedTest
    @ValueSource(strings = {"exact", "lp"})
    void distanceMatchesColumnsByNameAndWeighsWhicheverTableHasTheColumn(String backend) {
        JsonObject distance = run("distance @uneven.csv @narrow.csv --weights w --json --transport " + backend)
                .exiting(0)
                .json();

        assertThat(distance.get("squaredDistance").getAsDouble()).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void tablesThatCannotBePairedAreRefused() {
        assertThat(run("distance @uneven.csv @narrow.csv").exiting(2).err()).contains("--weights");
        assertThat(run("distance @wide.csv @narrow.csv --weights w").exiting(2).err())
                .contains("Neither side");
    }

    @Test
    void theLargestRadiusIsReportedAndALargerOneIsRefutedByAMeasure() throws IOException {
        Files.writeString(folder.resolve("flat.csv"), "x,y\n15,20\n5,20\n");
        Files.writeString(folder.resolve("turned.csv"), "x,y\n18,24\n2,16\n");

        JsonObject graded = run("check @flat.csv @turned.csv --json").exiting(0).json();
        run("check @flat.csv @turned.csv --relation intermediate --radius 0.8 --witness @third.csv")
                .exiting(1);

        // The atom (5, 0) drifts by (3, 4), and the witness moves it 0.8 × 5 against that.
        assertThat(graded.get("largestRadius").getAsDouble()).isCloseTo(0.6, within(1e-9));
        assertThat(numbers("third.csv")[0]).containsExactly(new double[] {12.6, 16.8, 0.5}, within(1e-9));
    }

    @Test
    void aSavedModelIsCheckedAtItsOwnRadiusUnlessAnotherIsGiven() {
        run("fit @wide.csv --atoms 2 --bound 1 --relation intermediate --radius 0.3 --out @fit")
                .exiting(0);

        assertThat(run("check @fit/model.json @wide.csv").exiting(0).out())
                .contains("intermediate at radius 0.3: holds");
        assertThat(run("check @fit/model.json @wide.csv --radius 0.1")
                        .exiting(0)
                        .out())
                .contains("at radius 0.1");
    }
}
