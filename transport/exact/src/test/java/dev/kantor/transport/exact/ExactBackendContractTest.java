package dev.kantor.transport.exact;

import dev.kantor.api.TransportBackend;
import dev.kantor.testkit.TransportContract;

class ExactBackendContractTest extends TransportContract {
    @Override
    protected TransportBackend backend() {
        return new ExactBackend();
    }
}
