package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.Domain;
import dev.kantor.api.Trait;
import java.util.Arrays;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

class DomainContractTest extends DomainContract {
    private static final BallDomain BALL = new BallDomain();

    @Override
    protected Domain domain() {
        return BALL;
    }

    @Test
    void catchesAProjectionThatLeavesTheDomain() {
        DomainContract contract = contractFor(new BallDomain(double[]::clone, BALL.traits()));
        assertThatThrownBy(contract::projectsAnyTargetsOnAMember).hasMessageContaining("membership");
    }

    @Test
    void catchesAProjectionThatShrinksTooFar() {
        DomainContract contract = contractFor(
                new BallDomain(point -> BallDomain.times(BALL.nearest().apply(point), 0.5), BALL.traits()));
        assertThatThrownBy(contract::leavesAMemberWhereItIs).hasMessageContaining("second projection");
        assertThatThrownBy(contract::movesOnlyTargetsThatAreNotMembers).hasMessageContaining("a member move");
    }

    @Test
    void catchesAProjectionThatOvershoots() {
        DomainContract contract = contractFor(new BallDomain(point -> BallDomain.times(point, 2), BALL.traits()));
        assertThatThrownBy(contract::projectsNoFartherThanANearbyMultiple).hasMessageContaining("times 0.9");
    }

    @Test
    void catchesAFalseTrait() {
        DomainContract contract = contractFor(new BallDomain(BALL.nearest(), Set.of(Trait.CONE)));
        assertThatThrownBy(contract::containsTheMultiplesThatItsTraitsPromise).hasMessageContaining("membership");
        assertThatThrownBy(contract::declaresTraitsMassesAndStartsThatAgree).hasMessageContaining("a cone's traits");
    }

    @Test
    void catchesAProjectionThatErasesItsTargets() {
        UnaryOperator<double[]> erase = point -> {
            Arrays.fill(point, 0);
            return point;
        };
        DomainContract contract = contractFor(new BallDomain(erase, BALL.traits()));
        assertThatThrownBy(contract::projectsAlikeEachTimeAndWritesToNoArgument).hasMessageContaining("afterwards");
        assertThatThrownBy(contract::projectsSomeTargetsOnMoreThanAPoint).isInstanceOf(AssertionError.class);
    }

    @Test
    void catchesAContractionThatLeavesTheDomain() {
        BallDomain outside = new BallDomain(point -> BallDomain.times(point, 9), Set.of(Trait.ANCHORED));
        assertThatThrownBy(contractFor(outside)::contractsAMemberThroughMembersToTheMean)
                .hasMessageContaining("membership");
    }

    @Test
    void catchesTraitsThatExcludeEachOtherOrLackTheirStart() {
        DomainContract both = contractFor(new BallDomain(BALL.nearest(), Set.of(Trait.ANCHORED, Trait.CONTRACTIBLE)));
        assertThatThrownBy(both::declaresTraitsMassesAndStartsThatAgree)
                .hasMessageContaining("an anchored shape's traits");
        DomainContract trusting = contractFor(new BallDomain(BALL.nearest(), Set.of(Trait.TRUSTED_START)));
        assertThatThrownBy(trusting::declaresTraitsMassesAndStartsThatAgree).hasMessageContaining("the trusted start");
    }

    private static DomainContract contractFor(Domain wrong) {
        return new DomainContract() {
            @Override
            protected Domain domain() {
                return wrong;
            }
        };
    }
}
