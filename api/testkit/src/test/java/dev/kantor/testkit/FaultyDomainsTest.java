package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Domain;
import dev.kantor.api.Estimate;
import dev.kantor.api.Figure;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.MassBounds;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Each check of a shape's optional parts passes a sound domain, and fails it once that part is made faulty. */
class FaultyDomainsTest {
    private static final BallDomain BALL = new BallDomain();

    /** The ball, with parts that a test replaces. */
    private static final class Variant implements Domain {
        Set<Trait> traits = Set.of(Trait.ANCHORED, Trait.STABLE_ATOMS);
        Geometry geometry = Geometry.POINTS;
        Optional<int[][]> edges = Optional.of(new int[][] {{0, 1}});
        Optional<double[]> fixedMasses = Optional.empty();
        Optional<MassBounds> massBounds = Optional.of(anyMasses(5));
        List<Figure> figures = List.of(Figure.of("size", "size", Unit.NONE, 1));
        int startAtoms = 5;
        Function<Estimate, List<Constraint>> membership = BALL::membership;
        BiFunction<double[][], Double, double[][]> contraction = BALL::contract;
        UnaryOperator<Arguments> reported = given -> given;

        @Override
        public String id() {
            return "variant";
        }

        @Override
        public String description() {
            return BALL.description();
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.point("mark", "It has no effect."));
        }

        // The contracts give a point only with data of its width, so every task here has two columns.
        @Override
        public Shape shape(Task task, Run run) {
            assertThat(task.data().dimension()).isEqualTo(2);
            return new VariantShape(this, reported.apply(task.arguments()));
        }
    }

    private record VariantShape(Variant parts, Arguments arguments) implements Shape {
        @Override
        public int atoms() {
            return 5;
        }

        @Override
        public Geometry geometry() {
            return parts.geometry;
        }

        @Override
        public Set<Trait> traits() {
            return parts.traits;
        }

        @Override
        public Optional<double[]> fixedMasses() {
            return parts.fixedMasses;
        }

        @Override
        public Optional<MassBounds> massBounds() {
            return parts.massBounds;
        }

        @Override
        public Optional<int[][]> edges(double[][] atoms) {
            return parts.edges;
        }

        @Override
        public List<Constraint> membership(Estimate estimate) {
            return parts.membership.apply(estimate);
        }

        @Override
        public double[][] project(double[][] targets, double[] weights, double[][] current) {
            return BALL.project(targets, weights, current);
        }

        @Override
        public double[][] contract(double[][] atoms, double t) {
            return parts.contraction.apply(atoms, t);
        }

        @Override
        public List<Figure> figures(Estimate estimate) {
            return parts.figures;
        }

        @Override
        public List<Measure> starts() {
            return List.of(Fixtures.cloud(parts.startAtoms, 2, 1));
        }
    }

    @Test
    void catchesAGraphThatIsAlsoAPath() {
        assertCaught(
                DomainContract::judgesAGraphAlikeWithAndWithoutItsEdges,
                "a graph's geometry",
                domain -> domain.geometry = Geometry.PATH);
    }

    @Test
    void catchesAMembershipThatNeedsTheEdges() {
        assertCaught(
                DomainContract::judgesAGraphAlikeWithAndWithoutItsEdges,
                "membership without the edges",
                domain -> domain.membership = estimate ->
                        List.of(new Constraint("edges", estimate.edges().isPresent() ? 1 : 0, 1, Unit.NONE)));
    }

    @Test
    void catchesAStartThatLacksAStableAtom() {
        assertCaught(
                DomainContract::declaresTraitsMassesAndStartsThatAgree,
                "starts of stable atoms",
                domain -> domain.startAtoms = 4);
    }

    @Test
    void catchesAContractionThatLeavesTheDomainOnItsWay() {
        assertCaught(
                DomainContract::contractsAMemberThroughMembersToTheMean,
                "membership",
                domain -> domain.contraction = (atoms, t) -> BALL.contract(atoms, t + 40 * t * (1 - t)));
    }

    @Test
    void catchesAContractionThatMissesEitherEnd() {
        assertCaught(
                DomainContract::contractsAMemberThroughMembersToTheMean,
                "a contraction by one",
                domain -> domain.contraction = (atoms, t) -> BALL.contract(atoms, t / 2));
        assertCaught(
                DomainContract::contractsAMemberThroughMembersToTheMean,
                "the contraction by zero",
                domain -> domain.contraction = (atoms, t) -> atoms);
    }

    @Test
    void catchesARefusalToContractThatGivesNoReason() {
        assertCaught(
                DomainContract::contractsAMemberThroughMembersToTheMean,
                "blank",
                domain -> domain.contraction = (atoms, t) -> {
                    throw new InputException(" ");
                });
    }

    @Test
    void catchesMassBoundsOfAnotherCountOrBesideFixedMasses() {
        assertCaught(
                DomainContract::declaresTraitsMassesAndStartsThatAgree,
                ": mass bounds",
                domain -> domain.massBounds = Optional.of(anyMasses(4)));
        assertCaught(
                DomainContract::declaresTraitsMassesAndStartsThatAgree,
                "fixed masses beside mass bounds",
                domain -> domain.fixedMasses = Optional.of(new double[] {0.2, 0.2, 0.2, 0.2, 0.2}));
    }

    @Test
    void catchesAPointArgumentThatUsersCouldNotType() {
        assertCaught(
                DomainContract::reportsTheArgumentsThatItUsed,
                "mark is a value that a user could give",
                domain -> domain.reported = given -> given.with("mark", "(0.5, 0)"));
    }

    @Test
    void catchesAPointArgumentThatDrifts() {
        assertCaught(
                DomainContract::describesTheSameShapeWhenGivenThoseArgumentsAgain,
                "mark",
                domain -> domain.reported = given -> given.withPoint(
                        "mark", BallDomain.times(given.point("mark").orElseThrow(), 2)));
    }

    @Test
    void catchesFiguresThatShareANameAreNotFiniteOrLackAColumn() {
        Figure size = Figure.of("size", "size", Unit.NONE, 1);
        assertCaught(
                DomainContract::reportsFiniteFiguresUnderDistinctNames,
                "the figures' names",
                domain -> domain.figures = List.of(size, size));
        assertCaught(
                DomainContract::reportsFiniteFiguresUnderDistinctNames,
                "is finite",
                domain -> domain.figures = List.of(Figure.of("size", "size", Unit.NONE, Double.NaN)));
        assertCaught(
                DomainContract::reportsFiniteFiguresUnderDistinctNames,
                "the figures that are points",
                domain -> domain.figures = List.of(Figure.point("centre", "centre", new double[1])));
    }

    private static void assertCaught(Consumer<DomainContract> check, String message, Consumer<Variant> fault) {
        Variant domain = new Variant();
        check.accept(contractFor(domain));

        fault.accept(domain);

        assertThatThrownBy(() -> check.accept(contractFor(domain)))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(message);
    }

    private static MassBounds anyMasses(int atoms) {
        double[] ones = new double[atoms];
        Arrays.fill(ones, 1);
        return MassBounds.of(new double[atoms], ones);
    }

    private static DomainContract contractFor(Domain domain) {
        return new DomainContract() {
            @Override
            protected Domain domain() {
                return domain;
            }

            @Override
            protected List<Arguments> arguments() {
                return List.of(Arguments.NONE.withPoint("mark", new double[] {0.5, 0}));
            }
        };
    }
}
