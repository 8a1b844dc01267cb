package dev.kantor.orchestrator;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Solution;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.geometry.Points;
import java.util.Optional;

/**
 * The cells that prove a Gaussian dominated. A fit may have one for each row, which is more than a model should hold. So
 * the model has them merged, and a check asks the domain to cut them again.
 */
final class GaussianEvidence {
    private static final int MOST_CELLS = 4096;
    private static final int MOST_NUMBERS = 1 << 19;

    /** A prime, so that no grid of several factors is taken for merged cells. */
    private static final int MERGED_CELLS = 509;

    private GaussianEvidence() {}

    /** The atoms for a model. The mean of consecutive cells is the Gaussian's mean in their union. */
    static Measure saved(Estimate estimate) {
        if (estimate.coordinates().isEmpty()) {
            return estimate.atoms();
        }
        Measure cells = estimate.coordinates().get();
        if (cells.size() <= Math.max(MERGED_CELLS, Math.min(MOST_CELLS, MOST_NUMBERS / estimate.mean().length))) {
            return estimate.atoms();
        }
        double[][] sums = new double[MERGED_CELLS][cells.dimension()];
        double[] masses = new double[MERGED_CELLS];
        for (Measure.Block block : cells.blocks()) {
            for (int j = 0; j < block.size(); j++) {
                int union = (int) ((long) (block.start() + j) * MERGED_CELLS / cells.size());
                masses[union] += block.masses()[j];
                for (int k = 0; k < cells.dimension(); k++) {
                    sums[union][k] += block.masses()[j] * block.column(k)[j];
                }
            }
        }
        for (int union = 0; union < MERGED_CELLS; union++) {
            for (int k = 0; k < cells.dimension() && masses[union] > 0; k++) {
                sums[union][k] /= masses[union];
            }
        }
        return Estimate.spanned(estimate.factors().orElseThrow(), Measure.of(sums, masses), 0)
                .atoms();
    }

    /**
     * A proof by the domain's own cells for these rows, if the model's were merged and those give one. It has no coupling, since a verdict's is with the
     * model's atoms.
     */
    static Optional<Verdict> proof(
            Installed<Domain> domain,
            Installed<DominanceRelation> relation,
            Estimate saved,
            Measure standardRows,
            Run run) {
        Optional<Factors> loadings = saved.factors().filter(factors -> factors.kind() == Factors.Kind.LOADINGS);
        double[] offset = saved.mean();
        boolean merged = saved.atoms().size() == MERGED_CELLS && standardRows.size() > MERGED_CELLS;
        if (loadings.isEmpty() || !merged || Math.sqrt(Points.dot(offset, offset)) > run.tolerance()) {
            return Optional.empty();
        }
        Measure rows = DistinctRows.of(standardRows, run).measure();
        return PluginCall.of(domain, () -> domain.plugin().couple(loadings.get(), rows, run))
                .filter(cells -> isCoupling(domain, cells, rows, run))
                .map(cells -> PluginCall.of(
                        relation, () -> relation.plugin().certify(cells.estimate(), rows, cells.coupling(), run)))
                .filter(Verdict::holds)
                .map(GaussianEvidence::withoutCoupling);
    }

    private static boolean isCoupling(Installed<Domain> domain, Solution cells, Measure rows, Run run) {
        return PluginCall.of(domain, () -> CouplingAudit.of(cells.coupling(), cells.estimate(), rows, run))
                .isCoupling();
    }

    private static Verdict withoutCoupling(Verdict found) {
        Verdict bare = Verdict.of(
                found.outcome(),
                found.margin(),
                found.reason().replaceAll("\\.$", "") + ", with the Gaussian cut into a cell for each row.");
        return found.largestMultiple().isPresent()
                ? bare.withLargestMultiple(found.largestMultiple().getAsDouble())
                : bare;
    }
}
