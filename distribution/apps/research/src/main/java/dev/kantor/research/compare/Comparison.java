package dev.kantor.research.compare;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Dataset;
import java.util.List;
import java.util.Optional;

/**
 * Fits of one table under several settings.
 *
 * @param relations the relations that every answer was tested in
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

    /** What the fits say about the data, each sentence once. */
    public List<String> warnings() {
        return cells.stream()
                .flatMap(cell -> cell.model().stream())
                .flatMap(model -> model.warnings().stream())
                .distinct()
                .toList();
    }
}
