package dev.kantor.files;

import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.CsvBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.LongAdder;

/** The cells that say where a model puts a row. Safe on several threads. */
final class DenoisedCells {
    private final Model model;
    private final boolean severalPieces;
    private final boolean marksOutliers;
    private final LongAdder clamped = new LongAdder();
    private final LongAdder outliers = new LongAdder();

    /** Where every row goes to an atom, each atom's digits, which are then worked out once; otherwise empty. */
    private final List<CsvBuffer> atoms;

    DenoisedCells(Model model) {
        this.model = model;
        marksOutliers = model.outliers().isPresent();
        severalPieces = model.graph().filter(graph -> graph.roots().length > 1).isPresent();
        atoms = model.factors().isEmpty() && !hasPositions(model)
                ? Arrays.stream(model.atoms())
                        .map(atom -> new CsvBuffer().numbers(atom))
                        .toList()
                : List.of();
    }

    List<String> names() {
        List<String> names = new ArrayList<>();
        model.columns().forEach(column -> names.add("denoised_" + column));
        names.add("residual");
        if (model.factors().isEmpty()) {
            names.add("atom");
            if (hasPositions(model)) {
                names.add("position");
            }
        }
        if (model.graph().isPresent()) {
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

    private static boolean hasPositions(Model model) {
        return model.geometry() != Geometry.POINTS || model.graph().isPresent();
    }

    void add(Denoised denoised, CsvBuffer row) {
        if (atoms.isEmpty()) {
            row.numbers(denoised.point());
        } else {
            row.cells(atoms.get(denoised.atom().orElseThrow()));
        }
        row.number(denoised.residual());
        if (denoised.atom().isPresent()) {
            row.integer(denoised.atom().getAsInt() + 1L);
        }
        if (denoised.position().isPresent()) {
            row.number(denoised.position().getAsDouble());
        }
        if (denoised.branch().isPresent()) {
            row.integer(denoised.branch().getAsInt() + 1L);
        }
        if (severalPieces) {
            row.integer(denoised.piece().orElseThrow() + 1L);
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

    /** How many of the rows so far are outliers. */
    int outliers() {
        return outliers.intValue();
    }

    /** How many of the rows so far lie beyond an end of the curve. */
    int clamped() {
        return clamped.intValue();
    }
}
