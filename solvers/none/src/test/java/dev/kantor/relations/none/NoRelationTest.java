package dev.kantor.relations.none;

import static org.assertj.core.api.Assertions.assertThat;

import dev.kantor.api.DominanceRelation;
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
    void asksForTheNearestFit() {
        assertThat(relation().objective()).isEqualTo(DominanceRelation.Objective.DISTANCE);
    }
}
