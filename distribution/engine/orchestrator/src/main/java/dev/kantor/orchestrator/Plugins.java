package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Plugin;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** Finds plugins in one lease, by id or by priority. */
final class Plugins {
    private final Lease lease;

    Plugins(Lease lease) {
        this.lease = lease;
    }

    /** The providers of a service, the preferred one first. */
    <T extends Plugin> List<Installed<T>> ranked(Class<T> service) {
        Comparator<T> preference =
                Comparator.<T>comparingInt(Plugin::priority).reversed().thenComparing(Plugin::id);
        return lease.all(service).stream()
                .sorted(Comparator.comparing(Installed::plugin, preference))
                .toList();
    }

    <T extends Plugin> Optional<Installed<T>> preferred(Class<T> service) {
        return ranked(service).stream().findFirst();
    }

    /** The provider that the request names, or else the preferred one. */
    <T extends Plugin> Installed<T> choose(Class<T> service, FitRequest request) {
        return named(service, request)
                .or(() -> preferred(service))
                .orElseThrow(() -> new InputException("No " + Role.of(service).option() + " is installed."));
    }

    /** The provider that the request names, if it names one. */
    <T extends Plugin> Optional<Installed<T>> named(Class<T> service, FitRequest request) {
        String word = Role.of(service).option();
        return request.option(word).map(id -> ranked(service).stream()
                .filter(installed -> installed.plugin().id().equals(id))
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown(word, id, ids(ranked(service)))));
    }

    static <T extends Plugin> List<String> ids(List<Installed<T>> plugins) {
        return plugins.stream().map(installed -> installed.plugin().id()).toList();
    }
}
