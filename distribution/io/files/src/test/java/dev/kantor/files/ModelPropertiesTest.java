package dev.kantor.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.Stop;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Provenance;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.StringLength;

class ModelPropertiesTest {
    private static final String SAVED = ModelJson.write(Models.corner().build());

    @Property(tries = 100, seed = "21")
    void everyPartOfAModelComesBackExactly(@ForAll long seed, @ForAll @StringLength(max = 8) String text) {
        Model model = model(new SplittableRandom(seed), text);

        assertThat(ModelJson.parse(ModelJson.write(model), "m.json"))
                .usingRecursiveComparison()
                .isEqualTo(model);
    }

    @Property(tries = 200, seed = "22")
    void aFileThatIsCutShortIsRefused(@ForAll @IntRange(max = 999) int thousandths) {
        String start = SAVED.substring(0, SAVED.strip().length() * thousandths / 1000);

        assertThatThrownBy(() -> ModelJson.parse(start, "m.json")).isInstanceOf(InputException.class);
    }

    @Property(tries = 500, seed = "23")
    void aDamagedFileIsRefusedInOneLineOrStillApplies(@ForAll long seed) throws IOException {
        SplittableRandom random = new SplittableRandom(seed);
        List<String> scraps = List.of("", "-", "0", "9", "e99", ".", "\"", ",", "[", "]", "{", "}", "null", "\\", "\n");
        int at = random.nextInt(SAVED.length());
        String text = SAVED.substring(0, at) + scraps.get(random.nextInt(scraps.size())) + SAVED.substring(at + 1);
        try {
            assertThat(Models.applied(ModelJson.parse(text, "m.json"), "x,y\n1,2\n"))
                    .hasLineCount(2)
                    .doesNotContain("NaN");
        } catch (InputException refusal) {
            assertThat(refusal.getMessage()).matches("(m\\.json|new\\.csv)[:,].*");
        }
    }

    private static Model model(SplittableRandom random, String text) {
        Constraint constraint = new Constraint(
                text, number(random), random.nextBoolean() ? 2 : Double.POSITIVE_INFINITY, pick(random, Unit.values()));
        Model.Builder model = Model.builder()
                .domain(
                        text,
                        Arguments.NONE
                                .with("whole", random.nextInt())
                                .with("round", 3.0)
                                .with("any", number(random))
                                .with("text", text),
                        List.of(text))
                .relation(text)
                .columns(List.of(text, text + "2"))
                .mean(point(random))
                .explained(random.nextDouble())
                .status(new Stop(pick(random, Stop.Reason.values()), random.nextInt(1000), number(random), 1e-7))
                .certificate(new Certificate(
                        List.of(constraint), Double.POSITIVE_INFINITY, text, 0, number(random), number(random), 1e-9))
                .provenance(new Provenance(
                        Optional.of(text),
                        7,
                        random.nextLong(),
                        text,
                        Optional.of(text),
                        Map.of(text, text),
                        Map.of("bundle", "1.0.0")))
                .geometry(pick(random, Geometry.values()))
                .positionFromEnd(random.nextBoolean())
                .notes(List.of(text, "note"))
                .warnings(List.of(text))
                .figures(List.of(
                        Figure.of("one", text, Unit.NONE, number(random)),
                        Figure.point("place", text, point(random)),
                        new Figure("many", text, Unit.LENGTH, List.of(List.of(1.0, -0.0), List.of(3.0, 4.0)))));
        if (random.nextBoolean()) {
            model.weightColumn(text).scale(new double[] {0.1, Math.exp(random.nextGaussian())});
        }
        boolean linear = random.nextBoolean();
        if (linear) {
            model.factors(Factors.of(pick(random, Factors.Kind.values()), new double[][] {point(random)}));
        }
        if (!linear || random.nextBoolean()) {
            double mass = random.nextDouble();
            model.atoms(new double[][] {point(random), point(random)}, new double[] {mass, 1 - mass})
                    .potentials(point(random));
        }
        return model.build();
    }

    private static double[] point(SplittableRandom random) {
        return new double[] {number(random), number(random)};
    }

    private static double number(SplittableRandom random) {
        return Stream.generate(() -> Double.longBitsToDouble(random.nextLong()))
                .filter(Double::isFinite)
                .findFirst()
                .orElseThrow();
    }

    private static <T> T pick(SplittableRandom random, T[] choices) {
        return choices[random.nextInt(choices.length)];
    }
}
