package dev.kantor.orchestrator;

import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What it takes to make a fit again.
 *
 * @param inputDigest the digest of the file, if the rows came from one
 * @param rows how many rows were fitted
 * @param options the request's options as given, but for the threads, which change nothing
 * @param bundles the version of each bundle that took part, by symbolic name
 */
public record Provenance(
        Optional<String> inputDigest,
        int rows,
        long seed,
        String solver,
        Optional<String> backend,
        Map<String, String> options,
        Map<String, String> bundles) {
    public Provenance {
        options = Collections.unmodifiableMap(new TreeMap<>(options));
        bundles = Collections.unmodifiableMap(new TreeMap<>(bundles));
    }

    Provenance withOptions(Map<String, String> given) {
        return new Provenance(inputDigest, rows, seed, solver, backend, given, bundles);
    }
}
