package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.kantor.api.Measure;
import dev.kantor.api.Plugin;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportBackend;
import dev.kantor.api.TransportProblem;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

/** What relations and solvers rely on in a backend. Extend it in a test, and return it from {@link #backend()}. */
public abstract class TransportContract extends PluginContract {
    protected TransportContract() {
        super(TransportBackend.class);
    }

    /** The backend under test. */
    protected abstract TransportBackend backend();

    /** How much more than the least an answer not marked optimal may cost, as a share of the independent coupling's cost. */
    protected double slack() {
        return 0.05;
    }

    @Override
    final Plugin plugin() {
        return backend();
    }

    @Test
    public void movesAShiftedCopyByTheShift() {
        Measure rows = Fixtures.cloud(8, 2, 1);
        Measure shifted = rows.mapped(new double[] {3, -4}, 1);
        assertCosts("a shifted copy", TransportProblem.of(shifted, rows), 25);
    }

    @Test
    public void agreesWithTheReferenceOnUnevenMassesOfAnySize() {
        int[][] sizes = {{1, 1, 1}, {1, 9, 2}, {9, 1, 2}, {3, 30, 1}, {5, 40, 2}, {12, 12, 3}, {25, 4, 5}};
        for (int[] size : sizes) {
            assertAgrees(
                    Arrays.toString(size), Fixtures.cloud(size[0], size[2], 2), Fixtures.cloud(size[1], size[2], 3));
        }
    }

    @Test
    public void takesRepeatedPointsAndZeroMasses() {
        Measure atoms = Measure.of(new double[][] {{0, 0}, {1, 1}, {1, 1}, {9, 9}}, new double[] {2, 1, 1, 0});
        Measure rows =
                Measure.of(new double[][] {{-5, 0}, {0, 1}, {0, 1}, {1, 0}, {1, 1}}, new double[] {0, 1, 2, 3, 1});
        assertAgrees("ties", atoms, rows);
        Measure same = Measure.of(new double[][] {{2, 2}, {2, 2}});
        assertCosts("one point twice", TransportProblem.of(same, same), 0);
    }

    @Test
    public void worksInAnyUnitsAndFarFromZero() {
        Measure atoms = Fixtures.cloud(4, 2, 4);
        Measure rows = Fixtures.cloud(20, 2, 5);
        assertAgrees("tiny units", atoms.scaled(1e-9), rows.scaled(1e-9));
        assertAgrees("huge units", atoms.scaled(1e9), rows.scaled(1e9));
        double[] far = {1e6, -1e6};
        assertAgrees("far from zero", atoms.mapped(far, 1), rows.mapped(far, 1));
    }

    @Test
    public void isNotMisledByPoorStartingPotentials() {
        TransportProblem problem = TransportProblem.of(Fixtures.cloud(4, 2, 6), Fixtures.cloud(30, 2, 7));
        assertCosts("a poor start", problem.withPotentials(new double[] {5, -3, 0, 1}), leastCost(problem));
    }

    @Test
    public void givesTheSameBitsAtAnyNumberOfThreads() {
        int rows = backend().refusal(3, Measure.BLOCK + 100, 2).isEmpty() ? Measure.BLOCK + 100 : 40;
        TransportProblem problem = TransportProblem.of(Fixtures.cloud(3, 2, 8), Fixtures.cloud(rows, 2, 9));
        Transport onOne = backend().solve(problem, runOn(1));
        Transport onTwo = backend().solve(problem, runOn(2));
        assertThat(onTwo.cost()).isEqualTo(onOne.cost());
        assertThat(Couplings.entries(onTwo.coupling(), 0, rows))
                .isEqualTo(Couplings.entries(onOne.coupling(), 0, rows));
    }

    private void assertAgrees(String subject, Measure atoms, Measure rows) {
        TransportProblem problem = TransportProblem.of(atoms, rows);
        assertCosts(subject, problem, leastCost(problem));
    }

    private void assertCosts(String subject, TransportProblem problem, double least) {
        Measure atoms = problem.atoms();
        Measure rows = problem.rows();
        Transport answer = backend().solve(problem, run());
        double independentCost = atoms.momentAbout(rows.mean()) + rows.variance();
        double rounding = 1e-8 * independentCost;
        Couplings.assertCouples(subject, answer.coupling(), atoms, rows);
        assertThat(answer.cost())
                .as("%s: the stated cost, against the coupling's", subject)
                .isCloseTo(Couplings.cost(answer.coupling(), atoms, rows), within(rounding));
        assertThat(answer.cost())
                .as("%s: the cost, against the least", subject)
                .isCloseTo(least, within(answer.isOptimal() ? rounding : slack() * independentCost));
        assertThat(Arrays.stream(answer.potentials()))
                .as("%s: potentials", subject)
                .hasSize(atoms.size())
                .allMatch(Double::isFinite, "is finite");
        if (answer.isOptimal()) {
            assertThat(lowerBound(answer.potentials(), atoms, rows))
                    .as("%s: the bound that the potentials prove", subject)
                    .isCloseTo(least, within(rounding));
        }
    }

    private double leastCost(TransportProblem problem) {
        return new ReferenceTransport().solve(problem, run()).cost();
    }

    private static double lowerBound(double[] potentials, Measure atoms, Measure rows) {
        double bound = 0;
        for (int i = 0; i < atoms.size(); i++) {
            bound += atoms.mass(i) * potentials[i];
        }
        for (int j = 0; j < rows.size(); j++) {
            double cheapest = Double.POSITIVE_INFINITY;
            for (int i = 0; i < atoms.size(); i++) {
                cheapest = Math.min(cheapest, Couplings.squaredDistance(atoms.point(i), rows.point(j)) - potentials[i]);
            }
            bound += rows.mass(j) * cheapest;
        }
        return bound;
    }
}
