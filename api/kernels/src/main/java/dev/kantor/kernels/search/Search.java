package dev.kantor.kernels.search;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/**
 * The stages of a search for a good local optimum: multi-start on a sample, move single atoms to leave a poor
 * optimum, then refine on ever more rows.
 *
 * <p>Every budget counts arithmetic, never time, so the answer depends on the problem and the seed alone. An instance
 * serves one thread.
 */
public final class Search {
    private static final int FEW_ROWS = 12_000;
    private static final double ROUGH = 1e-4;
    private static final double TRANSPORT_COST = 10;
    private static final double MULTI_START_WORK = 3e8;
    private static final double MOVE_WORK = 2e8;
    private static final double LEVEL_WORK = 4e9;
    private static final int MOVE_STEPS = 12;

    /** What straying one standard deviation from the guide costs, as a share of the variance. */
    private static final double STRAYING_PRICE = 0.1;

    private final Shape shape;
    private final Run run;
    private final List<Measure> levels;
    private final Descent coarsest;
    private final Steering steering;
    private final List<double[][]> starts;
    private final boolean trusted;

    public Search(Problem problem, Run run) {
        this.shape = problem.shape();
        this.run = run;
        int sampleSize = Math.max(2048, Math.min(64 * shape.atoms(), Math.max(8192, 4 * shape.atoms())));
        levels = Levels.of(problem.data(), sampleSize, run);
        coarsest = new Descent(shape, levels.get(0), run);
        steering = new Steering(problem.guide(), levels.get(0));
        starts = Starts.of(problem, levels.get(0), run);
        trusted = Starts.isTrusted(shape);
    }

    /** The descent on the smallest sample, where multi-start and relocation take place. */
    public Descent coarsest() {
        return coarsest;
    }

    /** The larger samples, in order, and last the rows themselves. Empty if the smallest sample is all of them. */
    public List<Measure> finerLevels() {
        return levels.subList(1, levels.size());
    }

    /** The shape's {@link Trait#TRUSTED_START}, if it has one. */
    public Optional<double[][]> proposal() {
        return trusted ? Optional.of(starts.get(0)) : Optional.empty();
    }

    /**
     * Multi-start: a few iterations from each start and from each of the {@code rivals}, which are earlier fits to the
     * smallest sample; then more on the best three. Returns the best.
     */
    public Fit race(double dilation, List<Fit> rivals) {
        Effort screening = new Effort(steps(MULTI_START_WORK / starts.size(), coarsest.rows(), 2, 8), ROUGH);
        List<Fit> candidates = new ArrayList<>();
        for (Fit rival : rivals) {
            candidates.add(coarsest.resume(rival, dilation, screening));
        }
        for (int i = 0; i < starts.size() && (candidates.isEmpty() || run.mayContinue()); i++) {
            run.report("trying starts", (double) i / starts.size());
            candidates.add(coarsest.from(starts.get(i), dilation, screening));
        }
        Effort polishing = new Effort(steps(MULTI_START_WORK / 3, coarsest.rows(), 2, 60), ROUGH / 10);
        List<Fit> polished = new ArrayList<>();
        while (polished.size() < 3 && !candidates.isEmpty()) {
            polished.add(coarsest.resume(candidates.remove(best(candidates)), dilation, polishing));
        }
        return polished.get(best(polished));
    }

    /**
     * Moves atoms of free mass from where they are least missed, one at a time, and keeps each move that gains. It leaves
     * a {@link Trait#TRUSTED_START} and {@link Trait#STABLE_ATOMS} alone.
     */
    public Fit relocate(Fit start) {
        if (trusted || shape.fixedMasses().isPresent() || shape.traits().contains(Trait.STABLE_ATOMS)) {
            return start;
        }
        Reseeding reseeding = new Reseeding(shape, coarsest.rows(), run);
        SplittableRandom random = run.random("moves");
        int moves = steps(MOVE_WORK / MOVE_STEPS, coarsest.rows(), 0, Math.min(60, 3 * shape.atoms() / 2));
        Fit fit = start;
        for (int move = 0; move < moves && fit.cells().sites.length > 1 && run.mayContinue(); move++) {
            run.report("moving atoms", (double) move / moves);
            double[][] sites = fit.sites();
            double[][] rest = reseeding.hasRoom(sites) ? sites : Chains.without(sites, leastMissed(fit, random));
            double[][] moved = move % 2 == 0 ? reseeding.onSegments(rest, rest.length + 1, random) : rest;
            Fit trial = coarsest.from(
                    moved.length > rest.length ? moved : reseeding.atRows(rest, rest.length + 1, random),
                    fit.dilation(),
                    new Effort(MOVE_STEPS, ROUGH));
            fit = best(List.of(fit, trial)) == 0 ? fit : trial;
        }
        return fit;
    }

    /** The effort that these rows deserve: convergence to rounding on a few, and to their sampling error on many. */
    public Effort effortOn(Measure rows) {
        return new Effort(steps(LEVEL_WORK, rows, 12, 1000), rows.size() <= FEW_ROWS ? 1e-10 : 3e-5);
    }

    private int steps(double work, Measure rows, int least, int most) {
        double pass = (double) rows.size() * Math.min(shape.atoms(), rows.size()) * (rows.dimension() + 1);
        double step = shape.fixedMasses().isPresent() ? TRANSPORT_COST * pass : pass;
        return (int) Math.max(least, Math.min(most, work / step));
    }

    private int best(List<Fit> fits) {
        double[] merits = new double[fits.size()];
        for (int i = 0; i < merits.length; i++) {
            // The offset keeps rounding from ranking fits whose loss is zero.
            merits[i] = -(score(fits.get(i)) + 1e-4);
        }
        return Chains.greatest(merits);
    }

    private double score(Fit fit) {
        return fit.loss() + (shape.geometry() == Geometry.PATH ? STRAYING_PRICE * steering.straying(fit.atoms()) : 0);
    }

    // Ward's cost of merging an atom with its nearest, times a random factor so that a failed move is not repeated.
    private static int leastMissed(Fit fit, SplittableRandom random) {
        double[][] atoms = fit.atoms();
        double[] masses = fit.sums().masses();
        double[] merits = new double[atoms.length];
        for (int i = 0; i < atoms.length; i++) {
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < atoms.length; k++) {
                double pair = masses[i] * masses[k] / (masses[i] + masses[k]);
                least = k == i ? least : Math.min(least, pair * Vectors.squaredDistance(atoms[i], atoms[k]));
            }
            merits[i] = -(least + Chains.TIE) * random.nextDouble(0.2, 1);
        }
        return Chains.greatest(merits);
    }
}
