package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;

/** A table's rows as plugins see them, distinct and in standard units, with the way back. */
record Prepared(DistinctRows distinct, Standardisation frame, Measure rows) {
    static Prepared of(Dataset dataset, FitRequest request, Run run) {
        DistinctRows distinct = DistinctRows.of(dataset.rows(), run);
        if (distinct.measure().size() < 2) {
            throw new InputException((dataset.rows().size() == 1
                            ? "There is only one row"
                            : "All the rows that have weight are the same point")
                    + ", so there is no structure to find. A fit needs at least two different rows.");
        }
        Standardisation frame = Standardisation.of(distinct.measure(), request.standardises());
        return new Prepared(distinct, frame, frame.toStandard(distinct.measure()));
    }
}
