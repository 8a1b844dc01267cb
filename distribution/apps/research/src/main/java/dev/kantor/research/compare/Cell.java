package dev.kantor.research.compare;

import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import java.util.Optional;

/** One line of a comparison. It has scores exactly when its attempt has a fit. */
public record Cell(Attempt attempt, Optional<Scores> scores, Optional<Spread> spread) {
    public Setting setting() {
        return attempt.setting();
    }

    public Optional<Model> model() {
        return attempt.fit().map(Fit::model);
    }
}
