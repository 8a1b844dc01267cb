package dev.kantor.relations.kantorovich;

import dev.kantor.api.DominanceRelation;
import dev.kantor.testkit.RelationContract;

class KantorovichContractTest extends RelationContract {
    @Override
    protected DominanceRelation relation() {
        return new KantorovichDominance();
    }
}
