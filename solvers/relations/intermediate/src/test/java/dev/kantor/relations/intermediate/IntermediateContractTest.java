package dev.kantor.relations.intermediate;

import dev.kantor.api.DominanceRelation;
import dev.kantor.testkit.RelationContract;

class IntermediateContractTest extends RelationContract {
    @Override
    protected DominanceRelation relation() {
        return new IntermediateDominance();
    }
}
