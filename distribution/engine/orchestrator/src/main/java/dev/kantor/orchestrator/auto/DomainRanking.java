package dev.kantor.orchestrator.auto;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.UncertifiedException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * The domains that appraise the rows and accept the options.
 *
 * @param candidates the greatest gain first, and among equals the preferred domain
 * @param failures a sentence for each domain that was left out because its appraisal failed
 */
record DomainRanking(List<RankedDomain> candidates, List<String> failures) {
    record RankedDomain(String id, double gain, String reason) {}

    static DomainRanking of(FitRequest request, Appraiser appraiser) {
        List<RankedDomain> candidates = new ArrayList<>();
        List<String> failures = new ArrayList<>();
        for (String id : appraiser.accepting(request)) {
            try {
                // Adding zero turns −0.0 into 0.0, so that the two tie.
                appraiser
                        .appraise(id, request)
                        .ifPresent(view -> candidates.add(new RankedDomain(id, view.gain() + 0.0, view.reason())));
            } catch (InputException | UncertifiedException failed) {
                failures.add(leftOut(id, failed));
            }
        }
        candidates.sort(Comparator.comparingDouble(RankedDomain::gain).reversed());
        return new DomainRanking(candidates, failures);
    }

    static String leftOut(String domain, RuntimeException why) {
        return "The domain " + domain + " was left out of the choice. " + why.getMessage();
    }
}
