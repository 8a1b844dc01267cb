package dev.kantor.research.compare;

import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Page;

/** The page of a comparison. */
public final class ComparisonReport {
    private ComparisonReport() {}

    public static Page of(Comparison comparison) {
        ComparisonTable table = new ComparisonTable(comparison);
        Dataset data = comparison.data();
        Page page = new Page("Comparison of " + Numbers.count(comparison.cells().size(), "setting"))
                .text(Numbers.count(data.rows().size(), "row") + " of " + String.join(", ", data.columns()) + ".")
                .charts(new ComparisonCharts(comparison).all())
                .table(table.header(), table.rows())
                .caption(
                        "W2^2 is the squared Wasserstein distance to the data. Under a relation's name stand its verdict on that answer and its margin,"
                                + " which is negative outside the relation. The largest radius grades an answer from 0, Kantorovich dominance alone, to 1, convex order.");
        if (comparison.cells().stream().flatMap(cell -> cell.model().stream()).anyMatch(comparison::isUnrestricted)) {
            page.caption(
                    "Where the relation restricts nothing, the share explained is 1 - mean squared distance / data variance.");
        }
        if (comparison.clean().isPresent()) {
            page.caption("The error is the root-mean-square distance from the denoised rows to the clean points.");
        }
        if (comparison.cells().stream().anyMatch(cell -> cell.spread().isPresent())) {
            page.caption(
                    "The spread is the mean Wasserstein distance between the fits of two resamples. A band holds the middle 90% of those fits.");
        }
        comparison
                .failed()
                .forEach(cell -> page.note(
                        cell.setting().label() + " failed: " + cell.attempt().failure()));
        comparison.warnings().forEach(page::note);
        return page;
    }
}
