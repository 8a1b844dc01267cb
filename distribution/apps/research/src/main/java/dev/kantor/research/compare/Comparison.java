package dev.kantor.research.compare;

import dev.kantor.research.LargestRadius;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Model;
import java.util.List;
import java.util.Optional;

/**
 * Fits of one table under several settings.
 *
 * @param relations the installed relations that maximise variance; every answer was tested in each. The
 *     intermediate one is left out, as an answer's largest radius says more than a verdict
 */
public record Comparison(Dataset data, Optional<Measure> clean, List<String> relations, List<Cell> cells) {
    public Comparison {
        relations = List.copyOf(relations);
        cells = List.copyOf(cells);
    }

    /** The cells that have a fit. */
    public List<Cell> fitted() {
        return cells.stream().filter(cell -> cell.model().isPresent()).toList();
    }

    public List<Cell> failed() {
        return cells.stream().filter(cell -> cell.model().isEmpty()).toList();
    }

    /** Whether the model's relation restricts nothing, so that its variance can exceed the data's. */
    boolean isUnrestricted(Model model) {
        return !relations.contains(model.relation()) && !model.relation().equals(LargestRadius.RELATION);
    }

    /**
     * The share of variance explained, as people are shown it. An unrestricted answer's variance says nothing of how
     * well it fits, so its share is one minus its mean squared distance to the rows over their variance.
     */
    double shownExplained(Model model) {
        Certificate certificate = model.certificate();
        return isUnrestricted(model) && certificate.dataVariance() > 0
                ? 1 - certificate.meanSquaredDistance() / certificate.dataVariance()
                : model.explained();
    }

    /** What the fits say about the data, each sentence once. */
    public List<String> warnings() {
        return cells.stream()
                .flatMap(cell -> cell.model().stream())
                .flatMap(model -> model.warnings().stream())
                .distinct()
                .toList();
    }
}
