package dev.kantor.research.compare;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Certificate;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Model;
import dev.kantor.research.LargestRadius;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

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

    /** What the fits say about the data, each sentence once, and whether the radii listed are too large to differ. */
    public List<String> warnings() {
        Stream<String> ofFits =
                cells.stream().flatMap(cell -> cell.model().stream()).flatMap(model -> model.warnings().stream());
        return Stream.concat(ofFits, unusedRadii().stream()).distinct().toList();
    }

    private Optional<String> unusedRadii() {
        List<Cell> between = fitted().stream()
                .filter(cell -> cell.setting().radius().stream().anyMatch(radius -> radius > 0 && radius < 1))
                .toList();
        boolean allConvex = between.stream()
                .allMatch(cell ->
                        cell.scores().flatMap(Scores::largestRadius).equals(Optional.of(LargestRadius.CONVEX_ORDER)));
        return between.stream()
                .filter(any -> allConvex)
                .map(cell -> cell.setting().radius().orElseThrow())
                .min(Double::compare)
                .map(least -> "At every radius listed above 0 the answer is in convex order too, as no drift was"
                        + " found to gain variance. A radius below " + least + " may give more.");
    }
}
