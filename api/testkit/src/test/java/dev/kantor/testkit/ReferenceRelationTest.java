package dev.kantor.testkit;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import org.junit.jupiter.api.Test;

class ReferenceRelationTest extends RelationContract {
    @Override
    protected DominanceRelation relation() {
        return new ReferenceRelation();
    }

    @Test
    void theContractCatchesARelationThatAlwaysHolds() {
        RelationContract contract = contractFor(Verdict.of(Verdict.Outcome.HOLDS, 1, "Always."));
        assertThatThrownBy(contract::refusesAMeasureWiderThanTheData).hasMessageContaining("widened");
        assertThatThrownBy(contract::certifiesAMartingaleCouplingButTrustsNoCouplingBlindly)
                .hasMessageContaining("twice the means");
    }

    @Test
    void theContractCatchesARelationThatNeverHolds() {
        RelationContract contract = contractFor(Verdict.of(Verdict.Outcome.FAILS, -1, "Never."));
        assertThatThrownBy(contract::holdsForTheMeanTheMeansOfCellsAndTheMeasureItself)
                .hasMessageContaining("means of 1 cells");
    }

    @Test
    void theContractCatchesAMarginOfTheWrongSign() {
        RelationContract contract = contractFor(Verdict.of(Verdict.Outcome.HOLDS, -1, "Confused."));
        assertThatThrownBy(contract::takesASinglePointAsTheUpperMeasure).hasMessageContaining("margin when it holds");
    }

    private static RelationContract contractFor(Verdict always) {
        return new RelationContract() {
            @Override
            protected DominanceRelation relation() {
                return new WrongRelation("wrong", "Wrong on purpose.", always);
            }
        };
    }

    private record WrongRelation(String id, String description, Verdict always) implements DominanceRelation {
        @Override
        public Verdict test(Estimate lower, Measure upper, Run run) {
            return always;
        }
    }
}
