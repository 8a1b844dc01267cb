package dev.kantor.files;

import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.CsvBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.concurrent.atomic.LongAdder;

/** The cells that say where a model puts a row. Safe on several threads. */
final class DenoisedCells {
    private final Model model;
    private final boolean hasAtoms;
    private final boolean hasPositions;
    private final boolean hasBranches;
    private final boolean severalPieces;
    private final boolean marksOutliers;
    private final LongAdder clamped = new LongAdder();
    private final LongAdder outliers = new LongAdder();
    private final LongAdder unplaced = new LongAdder();
    private final int width;

    /** Where every row goes to an atom, each atom's digits, which are then worked out once; otherwise empty. */
    private final List<CsvBuffer> atoms;

    DenoisedCells(Model model) {
        this.model = model;
        // Groups may differ in their structure. The table has every column that any of them needs.
        List<Model> parts = model.groups()
                .map(groups -> List.copyOf(groups.models().values()))
                .orElse(List.of(model));
        hasAtoms = parts.stream().anyMatch(part -> part.factors().isEmpty());
        hasBranches = parts.stream().anyMatch(part -> part.graph().isPresent());
        hasPositions = hasBranches
                || parts.stream().anyMatch(part -> part.factors().isEmpty() && part.geometry() != Geometry.POINTS);
        severalPieces =
                parts.stream().flatMap(part -> part.graph().stream()).anyMatch(graph -> graph.roots().length > 1);
        marksOutliers = parts.stream().anyMatch(part -> part.outliers().isPresent());
        atoms = hasAtoms && !hasPositions
                ? Arrays.stream(model.tableAtoms())
                        .map(atom -> new CsvBuffer().numbers(atom))
                        .toList()
                : List.of();
        width = names().size();
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        model.tableColumns().forEach(column -> names.add("denoised_" + column));
        names.add("residual");
        if (hasAtoms) {
            names.add("atom");
        }
        if (hasPositions) {
            names.add("position");
        }
        if (hasBranches) {
            names.add("branch");
        }
        if (severalPieces) {
            names.add("piece");
        }
        if (marksOutliers) {
            names.add("outlier");
        }
        return names;
    }

    /** The cells of one of the fitted rows. */
    void add(Fit fit, int point, CsvBuffer row) {
        if (fit.isPlaced(point)) {
            add(fit.denoise(point), row);
        } else {
            addUnplaced(row);
        }
    }

    /** The empty cells of a row whose group has no fit. */
    void addUnplaced(CsvBuffer row) {
        for (int cell = 0; cell < width; cell++) {
            row.empty();
        }
        unplaced.increment();
    }

    void add(Denoised denoised, CsvBuffer row) {
        if (atoms.isEmpty()) {
            row.numbers(denoised.point());
        } else {
            row.cells(atoms.get(denoised.atom().orElseThrow()));
        }
        row.number(denoised.residual());
        if (hasAtoms) {
            addFromOne(denoised.atom(), row);
        }
        if (hasPositions) {
            denoised.position().ifPresentOrElse(row::number, row::empty);
        }
        if (hasBranches) {
            addFromOne(denoised.branch(), row);
        }
        if (severalPieces) {
            addFromOne(denoised.piece(), row);
        }
        if (marksOutliers) {
            row.integer(denoised.isOutlier() ? 1 : 0);
        }
        if (denoised.isOutlier()) {
            outliers.increment();
        }
        if (denoised.clamped()) {
            clamped.increment();
        }
    }

    private static void addFromOne(OptionalInt index, CsvBuffer row) {
        index.ifPresentOrElse(number -> row.integer(number + 1L), row::empty);
    }

    /** How many of the rows so far were left unplaced. */
    int unplaced() {
        return unplaced.intValue();
    }

    /** How many of the rows so far are outliers. */
    int outliers() {
        return outliers.intValue();
    }

    /** How many of the rows so far lie beyond an end of the curve. */
    int clamped() {
        return clamped.intValue();
    }
}
