package dev.kantor.research.compare;

import dev.kantor.orchestrator.Fit;
import java.util.Optional;

/**
 * A setting's fit, or why it has none.
 *
 * @param failure empty if there is a fit
 * @param refused whether the setting was turned down as bad input, and not tried
 * @param seconds the time spent fitting it, every pass included
 */
public record Attempt(Setting setting, Optional<Fit> fit, String failure, boolean refused, double seconds) {}
