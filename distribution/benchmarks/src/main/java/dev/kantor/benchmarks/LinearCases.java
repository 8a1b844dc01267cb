package dev.kantor.benchmarks;

import dev.kantor.api.Measure;
import java.nio.file.Path;
import java.util.Locale;

/** Subspaces against scikit-learn's PCA, and Gaussians against subspaces, on rows with ten Gaussian factors. */
final class LinearCases {
    private static final MarkdownTables.Heading LOADINGS = MarkdownTables.Heading.of(
            "A Gaussian's shortest loading, over the rows' deviation along it",
            "Rows",
            "Rank",
            "Ratio",
            "Target",
            "Result");

    private static final int RANK = 10;
    private static final int LOW_RANK = 4;
    private static final double RESIDUAL_ALLOWED = 1 + 1e-6;
    private static final double SHORTEST_ALLOWED = 0.9;
    private static final long LEAST_HEAP_MEGABYTES = 64;

    private LinearCases() {}

    /** The subspace should be {@code times} as fast as PCA, in a heap of four times the rows' size. */
    static void run(CaseContext bench, int fullCount, int columns, double times) {
        int count = bench.size(fullCount);
        String size = MarkdownTables.size(count, columns);
        Path file = bench.binary("rows", Rows.factors(count, columns, RANK));
        Path axes = bench.file("axes");
        long heap = Math.max(LEAST_HEAP_MEGABYTES, (4L * Double.BYTES * count * columns) >> 20);

        Measurement subspace = bench.kantor()
                .inHeap(heap + "m")
                .fit(FitAnswer.FACTORS, axes, file, "--domain subspace --rank " + RANK);
        double[][] basis = RowFiles.readBinary(axes).points();
        Measurement theirs = bench.peers().python("pca", "auto", axes, bench.file("scores"), file, RANK);
        Measure rows = RowFiles.readBinary(file);
        Quality quality = theirs.stopped()
                ? Quality.UNKNOWN
                : Quality.noLarger(
                        "residual",
                        IndependentChecks.residual(basis, rows),
                        IndependentChecks.residual(RowFiles.readBinary(axes).points(), rows),
                        RESIDUAL_ALLOWED);
        String work = "Subspace of rank " + RANK + ", " + size + ", " + MarkdownTables.count(heap) + " MB heap";
        bench.compare(work, subspace, quality).faster("`PCA.fit_transform`", theirs, times);

        Measurement gaussian = bench.kantor().fit(FitAnswer.FACTORS, axes, file, "--domain gaussian --rank " + RANK);
        bench.compare("Gaussian of rank " + RANK + ", " + size, gaussian, Quality.converged(gaussian))
                .slower("our subspace", subspace, 3);
        printLoadings(bench, size, axes, rows);
        bench.kantor().once().fit(FitAnswer.FACTORS, axes, file, "--domain gaussian --rank " + LOW_RANK);
        printLoadings(bench, size, axes, rows);
    }

    private static void printLoadings(CaseContext bench, String size, Path file, Measure rows) {
        Measure loadings = RowFiles.readBinary(file);
        double shortest = IndependentChecks.shortestLoading(loadings.points(), rows);
        bench.sheet()
                .add(
                        LOADINGS,
                        size,
                        Integer.toString(loadings.size()),
                        String.format(Locale.ROOT, "%.3f", shortest),
                        "≥ " + SHORTEST_ALLOWED,
                        MarkdownTables.met(shortest >= SHORTEST_ALLOWED));
    }
}
