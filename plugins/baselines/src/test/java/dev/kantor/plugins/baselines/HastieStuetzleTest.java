package dev.kantor.plugins.baselines;

import dev.kantor.api.Domain;
import dev.kantor.testkit.DomainContract;

class HastieStuetzleTest extends DomainContract {
    @Override
    protected Domain domain() {
        return new HastieStuetzle();
    }
}
