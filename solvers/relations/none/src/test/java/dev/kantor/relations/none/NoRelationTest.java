package dev.kantor.relations.none;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.testkit.Fixtures;
import dev.kantor.testkit.RelationContract;
import org.junit.jupiter.api.Test;

class NoRelationTest extends RelationContract {
    @Override
    protected DominanceRelation relation() {
        return new NoRelation();
    }

    @Override
    protected boolean constrains() {
        return false;
    }

    @Test
    void holdsWhereNoDominanceDoesAndNeedsNoBackend() {
        Measure rows = Fixtures.arc(20, 2, 1);
        assertThat(relation()
                        .test(Estimate.of(rows.scaled(10)), rows, Run.builder().build())
                        .holds())
                .isTrue();
    }

    @Test
    void asksForTheNearestFit() {
        assertThat(relation().objective()).isEqualTo(DominanceRelation.Objective.DISTANCE);
    }
}
