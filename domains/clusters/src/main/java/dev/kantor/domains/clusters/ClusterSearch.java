package dev.kantor.domains.clusters;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * Looks for good clusters on a sample, from several starts that are each shaken many times, and then refines the best
 * on ever more of the rows. Where the sample is too sparse for its many columns, it anneals them on all rows instead.
 */
final class ClusterSearch {
    private static final int LEAST_SAMPLE = 8192;
    private static final int ROWS_FOR_AN_ATOM = 32;
    // With fewer rows than this for each atom and column, each row of the sample holds its atom near, and none moves.
    private static final double ROWS_FOR_A_COLUMN = 2;
    private static final int GROWTH = 8;
    private static final int MOST_SAMPLED_NUMBERS = 8_000_000;

    // Effort is counted in cuts of the sample.
    private static final double OPERATIONS = 3e7;
    private static final int MOST_STARTS = 8;
    private static final int LEAST_SHAKES = 2;
    private static final int MOST_SHAKES = 12;

    private static final double SAMPLE_TOLERANCE = 1e-4;
    private static final double TOLERANCE = 1e-5;
    private static final int MOST_ROWS_TO_SETTLE_FULLY = 20_000;

    private final Measure rows;
    private final Sizing sizing;
    private final Run run;
    private final Sampler sampler;
    private final Measure sample;
    private final double affordable;

    ClusterSearch(Measure rows, Sizing sizing, Run run) {
        this.rows = rows;
        this.sizing = sizing;
        this.run = run;
        int size = Math.max(LEAST_SAMPLE, ROWS_FOR_AN_ATOM * sizing.atoms());
        this.sampler = new Sampler(rows, sizing.atoms(), run);
        this.sample = rows.size() <= 2 * size ? rows : sampler.draw(size);
        this.affordable = OPERATIONS / sample.size() / sizing.operations(rows.dimension());
    }

    /** As many starts as take a moment. */
    int affordableStarts() {
        return (int) Math.max(1, Math.min(MOST_STARTS, affordable / MOST_SHAKES));
    }

    LloydIteration best(int starts, List<Measure> earlierAnswers) {
        Partition coarse = bestOnSample(starts);
        run.report("refining the clusters", 0);
        double tolerance = rows.size() <= MOST_ROWS_TO_SETTLE_FULLY ? 0 : TOLERANCE;
        LloydIteration best = annealed(coarse, tolerance).orElseGet(() -> refined(coarse, tolerance));
        for (Measure earlier : earlierAnswers) {
            best = best.orBetter(descend(rows, sizing.adopt(rows, earlier), null, tolerance));
        }
        return best;
    }

    private Optional<LloydIteration> annealed(Partition coarse, double tolerance) {
        boolean sparse = sample.size() < ROWS_FOR_A_COLUMN * rows.dimension() * sizing.atoms();
        return sparse && sample.size() < rows.size()
                ? sizing.annealed(rows, coarse.atoms().points(), tolerance)
                : Optional.empty();
    }

    private LloydIteration refined(Partition start, double tolerance) {
        Partition coarse = start;
        List<Integer> sizes = refinements();
        for (int level = 0; level < sizes.size() && run.mayContinue(); level++) {
            Measure finer = sampler.draw(sizes.get(level));
            coarse = descend(finer, coarse.atoms().points(), coarse.potentials(), TOLERANCE)
                    .partition();
            run.report("refining the clusters", (level + 1) / (sizes.size() + 1.0));
        }
        return descend(rows, coarse.atoms().points(), coarse.potentials(), tolerance);
    }

    private Partition bestOnSample(int starts) {
        Partition best = null;
        AtomicInteger done = new AtomicInteger();
        for (int first = 0; best == null || (first < starts && run.mayContinue()); first += MOST_STARTS) {
            int offset = first;
            Partition[] found = new Partition[Math.min(MOST_STARTS, starts - first)];
            run.forEach(found.length, index -> {
                found[index] = attempt(offset + index);
                run.report("trying starts", done.incrementAndGet() / (double) starts);
            });
            for (Partition partition : found) {
                best = best == null || partition.beats(best) ? partition : best;
            }
        }
        return best;
    }

    private Partition attempt(int number) {
        SplittableRandom random = run.random("start " + number);
        LloydIteration best = descend(sample, sizing.start(sample, number, random), null, SAMPLE_TOLERANCE);
        double shakes = sizing.atoms() == 1 ? 0 : Math.max(LEAST_SHAKES, Math.min(MOST_SHAKES, 2 * affordable));
        for (int round = 0; round < shakes && run.mayContinue(); round++) {
            double[][] shaken = sizing.shake(sample, best.partition(), round, random);
            best = best.orBetter(descend(sample, shaken, null, SAMPLE_TOLERANCE));
        }
        return best.partition();
    }

    private List<Integer> refinements() {
        List<Integer> sizes = new ArrayList<>();
        int largest = Math.min(rows.size() / GROWTH, MOST_SAMPLED_NUMBERS / rows.dimension());
        for (int size = largest; size > 2 * sample.size(); size /= GROWTH) {
            sizes.add(0, size);
        }
        return sizes;
    }

    private LloydIteration descend(Measure on, double[][] start, double @Nullable [] potentials, double tolerance) {
        return LloydIteration.from(start, sizing.cutter(on, potentials), tolerance, run);
    }
}
