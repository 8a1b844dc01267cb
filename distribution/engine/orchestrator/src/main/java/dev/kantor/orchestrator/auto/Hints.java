package dev.kantor.orchestrator.auto;

import dev.kantor.api.Appraisal;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.orchestrator.outliers.OutlierOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Notes that name options which would suit the rows better than those of a fit. They never fail the fit. */
public final class Hints {
    static final String CLUTTERED = "many rows look like background, away from the structure";

    private Hints() {}

    public static List<String> of(FitRequest request, Appraiser appraiser) {
        List<String> hints = new ArrayList<>();
        String domain = appraiser.domainOf(request);
        try {
            if (request.option(Role.DOMAIN.option()).isEmpty()) {
                betterDomain(domain, request, appraiser).ifPresent(hints::add);
            }
            Optional<Appraisal> own = appraiser.appraise(domain, request);
            if (request.option(OutlierOption.OPTION).isEmpty()
                    && own.filter(Appraisal::isCluttered).isPresent()) {
                hints.add("The fit may be pulled off course, because " + CLUTTERED
                        + ". Set them aside with --outliers auto, or use --auto.");
            }
            own.ifPresent(view -> hints.addAll(view.advice()));
            return hints;
        } catch (InputException | UncertifiedException failed) {
            return hints;
        }
    }

    private static Optional<String> betterDomain(String fitted, FitRequest request, Appraiser appraiser) {
        return DomainRanking.of(request, appraiser).candidates().stream()
                .findFirst()
                .filter(best -> best.gain() > 0 && !best.id().equals(fitted))
                .map(best -> "Another structure may suit better, because " + best.reason() + ". Try --domain "
                        + best.id() + ", or --auto.");
    }
}
