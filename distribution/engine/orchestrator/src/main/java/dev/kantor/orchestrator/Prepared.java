package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Task;

/**
 * A table's rows as plugins see them, distinct and in standard units, with the way back.
 *
 * @param task the rows without arguments. Every appraisal and fit of them starts from it, so they share its searches.
 */
record Prepared(Dataset dataset, DistinctRows distinct, Standardisation frame, CurveOrientation direction, Task task) {
    static Prepared of(
            Plugins plugins, Dataset dataset, DistinctRows distinct, Standardisation frame, FitRequest request) {
        return of(plugins, dataset, distinct, frame, CurveOrientation.of(dataset, request, frame), request);
    }

    static Prepared of(
            Plugins plugins,
            Dataset dataset,
            DistinctRows distinct,
            Standardisation frame,
            CurveOrientation direction,
            FitRequest request) {
        Installed<DominanceRelation> chosen = plugins.choose(DominanceRelation.class, request);
        DominanceRelation relation = Radii.equivalent(
                        plugins, chosen, Radii.run(chosen, request).build())
                .orElse(chosen)
                .plugin();
        Task task = Task.of(frame.toStandard(distinct.measure()), relation, Arguments.NONE)
                .withGuide(direction.guide())
                .withScale(frame.spread());
        return new Prepared(dataset, distinct, frame, direction, task);
    }

    /** The distinct rows, if there are enough of them to fit. */
    static DistinctRows distinct(Dataset dataset, Run run) {
        DistinctRows distinct = DistinctRows.of(dataset.rows(), run);
        if (distinct.measure().size() < 2) {
            throw new InputException((dataset.rows().size() == 1
                            ? "There is only one row"
                            : "All the rows that have weight are the same point")
                    + ", so there is no structure to find. A fit needs at least two different rows.");
        }
        return distinct;
    }

    Measure rows() {
        return task.data();
    }
}
