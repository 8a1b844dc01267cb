package dev.kantor.orchestrator.auto;

import dev.kantor.api.Appraisal;
import dev.kantor.orchestrator.FitRequest;
import java.util.List;
import java.util.Optional;

/** Asks the installed domains, by id, about one table. Asking again costs nothing. */
public interface Appraiser {
    /** The domain that the request names, or else the preferred one. */
    String domainOf(FitRequest request);

    /** The domains that take all of the request's options, the preferred one first. */
    List<String> accepting(FitRequest request);

    /** Whether the request gives a length or a variance, whose meaning depends on the scale. */
    boolean givesUnits(FitRequest request);

    /** A domain's view of the rows in the request's scale, with those of the request's options that are its own. */
    Optional<Appraisal> appraise(String domain, FitRequest request);
}
