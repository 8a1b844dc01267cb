package dev.kantor.api;

import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/** Couples two measures at a small mean squared distance. They may be in any units, and masses may be zero. */
@ConsumerType
public interface TransportBackend extends Plugin {
    /** Why it cannot take a problem of this size, as a clause such as "it takes at most 20,000 pairs"; or nothing. */
    default Optional<String> refusal(int atoms, int rows, int dimension) {
        return Optional.empty();
    }

    /** A coupling with exactly the two marginals. */
    Transport solve(TransportProblem problem, Run run);
}
