package dev.kantor.orchestrator;

import com.google.inject.Inject;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.TransportBackend;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;

/** Chooses the transport backend for a problem of a given size. */
final class Backends {
    @Inject
    Backends() {}

    /**
     * The backend that the request names, which must take the size; or else the preferred one that does; or else the
     * preferred one, since not every job transports.
     */
    Optional<Installed<TransportBackend>> choose(Plugins plugins, FitRequest request, int atoms, Measure rows) {
        List<Installed<TransportBackend>> all = plugins.ranked(TransportBackend.class);
        Function<Installed<TransportBackend>, Optional<String>> refusal =
                backend -> PluginCall.of(backend, () -> backend.plugin().refusal(atoms, rows.size(), rows.dimension()));
        Optional<Installed<TransportBackend>> named = plugins.named(TransportBackend.class, request);
        if (named.isEmpty()) {
            return all.stream()
                    .filter(backend -> refusal.apply(backend).isEmpty())
                    .findFirst()
                    .or(() -> all.stream().findFirst());
        }
        refusal.apply(named.get()).ifPresent(why -> {
            List<String> able = Plugins.ids(all.stream()
                    .filter(backend -> refusal.apply(backend).isEmpty())
                    .toList());
            throw new InputException(String.format(
                    Locale.ROOT,
                    "The %s backend cannot take %,d atoms and %,d rows: %s. %s",
                    named.get().plugin().id(),
                    atoms,
                    rows.size(),
                    why,
                    able.isEmpty()
                            ? "No installed backend can."
                            : "Use --transport " + String.join(" or ", able) + "."));
        });
        return named;
    }
}
