package dev.kantor.library;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PinsTest {
    private static final double[][] ROWS = Fits.arc(300, 0.05, 1);
    private static final double[][] PINS = {{1.5, 1.35}, {-0.9, 0.486}};
    private static final String PINNED = "pin-start=1.5,1.35 pin-end=-0.9,0.486 ";

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "relation=none",
                "atoms=12 bound=3.4",
                "atoms=12 relation=coordinate-order",
                "atoms=12 bound=6.8 scale=standard start-near=-1,0"
            })
    void theEndsAreThePinsAndTheCurveFollowsTheRows(String options) {
        Model model = Fits.fit(ROWS, PINNED + options).model();

        assertEndsAt(model, PINS);
        assertThat(model.positionFromEnd()).isFalse();
        assertThat(model.explained()).isGreaterThan(0.9);
        assertThat(model.parameters().text("pin-start")).contains("1.5,1.35");
    }

    @Test
    void aFarPinTakesNoMassAndCostsNoVariance() {
        Model model = Fits.fit(ROWS, "pin-end=40,30 atoms=13").model();

        assertThat(model.weights()[12]).isZero();
        assertThat(model.explained()).isGreaterThan(Fits.explained(ROWS, "atoms=12") - 0.005);
    }

    @ParameterizedTest
    @ValueSource(strings = {"bound=1", "bound=6.01"})
    void pinsThatCannotBeMetGetABoundThatWorks(String bound) {
        String options = "pin-start=-3,5 pin-end=3,5 atoms=6 ";

        assertThatThrownBy(() -> Fits.fit(ROWS, options + bound))
                .isInstanceOf(InputException.class)
                .satisfies(refusal -> {
                    String advised =
                            String.valueOf(refusal.getMessage()).replaceAll(".*Use --bound (\\S+) or more.", "$1");
                    assertEndsAt(
                            Fits.fit(ROWS, options + "bound=" + advised).model(), new double[][] {{-3, 5}, {3, 5}});
                });
    }

    @Test
    void aPinNeedsANumberForEachColumnAndAnAtomOfItsOwn() {
        assertThatThrownBy(() -> Fits.fit(ROWS, "pin-start=1")).hasMessageContaining("each of the 2 fitted columns");
        assertThatThrownBy(() -> Fits.fit(ROWS, "pin-start=1,x")).hasMessageContaining("numbers between commas");
        assertThatThrownBy(() -> Fits.fit(ROWS, PINNED + "atoms=2")).hasMessageContaining("--atoms 3");
    }

    private static void assertEndsAt(Model model, double[][] pins) {
        double[][] atoms = model.atoms();
        assertThat(Fits.gap(new double[][] {atoms[0], atoms[atoms.length - 1]}, pins))
                .isLessThan(1e-12);
    }
}
