package dev.kantor.kernels.search;

import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Stop;
import dev.kantor.api.Trait;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Alternating minimisation of the mean squared distance from a member of a shape to the dilated rows. Each iteration
 * couples the atoms with the rows, then projects the means of their cells on the shape.
 *
 * <p>Plain iterations converge slowly along a chain of atoms, so the rows are coupled with extrapolated atoms, as in
 * Nesterov's method, and an iteration that raises the loss is repeated without momentum. Atoms that lose their rows are
 * reseeded. An iteration costs one pass over the rows and one projection. An instance serves one thread.
 */
public final class Descent {
    private static final double FIRST_BLUR = 1e-2;
    private static final double LAST_BLUR = 1e-4;
    private static final double ROUNDING = 1e-14;
    private static final double NUDGE = 1e-5;
    private static final int MOST_RESEEDINGS = 6;

    private final Shape shape;
    private final Measure rows;
    private final Run run;
    private final AssignmentStep assignment;
    private final Reseeding reseeding;
    private final double moment;
    private final boolean freeMasses;
    private final boolean stable;

    public Descent(Shape shape, Measure rows, Run run) {
        this.shape = shape;
        this.rows = rows;
        this.run = run;
        assignment = new AssignmentStep(shape, rows, run);
        reseeding = new Reseeding(shape, rows, run);
        moment = rows.momentAbout(new double[rows.dimension()]);
        freeMasses = shape.fixedMasses().isEmpty();
        stable = shape.traits().contains(Trait.STABLE_ATOMS);
    }

    public Measure rows() {
        return rows;
    }

    boolean isAnchored() {
        return shape.traits().contains(Trait.ANCHORED);
    }

    /** Descends from places among the rows. */
    public Fit from(double[][] sites, double dilation, Effort effort) {
        return descend(iterate(sites, null, dilation, FIRST_BLUR), 1, effort);
    }

    /** Goes on from a fit, which may be to other rows or at another dilation. */
    public Fit resume(Fit fit, double dilation, Effort effort) {
        Fit first = iterate(sitesOf(fit, dilation), fit, dilation, fit.cells().blur);
        return descend(first, fit.stop().iterations() + 1, effort);
    }

    /** The best atoms for the same coupling at another dilation. It costs no pass over the rows. */
    Fit redilated(Fit fit, double dilation) {
        return project(fit.cells(), fit.atoms(), dilation).ended(fit.cells(), fit.stop());
    }

    private Fit descend(Fit first, int stepsBefore, Effort effort) {
        Fit fit = first;
        Fit previous = first;
        double gain = fit.loss();
        double threshold = threshold(fit, effort);
        int steps = 1;
        int streak = 0;
        int reseedings = 0;
        boolean settled = false;
        for (; !settled && steps < effort.steps() && run.mayContinue(); steps++) {
            double blur = Math.max(LAST_BLUR, Math.min(fit.cells().blur, 10 * gain));
            double[][] sites = sitesOf(fit, fit.dilation());
            Fit next = null;
            if (reseedings < MOST_RESEEDINGS && steps >= 1 << reseedings && hasSpareAtoms(fit, sites)) {
                next = reseeded(fit, sites, reseedings++, blur);
                streak = 0;
            }
            if (next == null) {
                next = advance(fit, sites, previous.sites(), streak / (streak + 3.0), blur);
            }
            gain = Math.max(0, fit.loss() - next.loss());
            threshold = threshold(next, effort);
            settled = gain <= threshold && (next.cells().transport == null || isSharp(next.cells()));
            streak = next.cells().sites == sites && streak > 0 ? 1 : streak + 1;
            previous = fit;
            fit = next;
        }
        Stop.Reason reason = settled
                ? Stop.Reason.CONVERGED
                : steps < effort.steps() ? Stop.Reason.TIME_LIMIT : Stop.Reason.ITERATION_LIMIT;
        return fit.ended(fit.cells().kept(), new Stop(reason, stepsBefore + steps - 1, gain, threshold));
    }

    private boolean hasSpareAtoms(Fit fit, double[][] sites) {
        return stable
                ? freeMasses
                        && shape.geometry() != Geometry.POINTS
                        && Arrays.stream(fit.sums().masses(), 1, Math.max(1, sites.length - 1))
                                .anyMatch(mass -> mass == 0)
                : reseeding.hasRoom(sites);
    }

    /**
     * An iteration that puts spare atoms to use; null if that loses. It can lose because new atoms may break the shape's
     * constraint, and the projection then drags their neighbours along.
     */
    private @Nullable Fit reseeded(Fit fit, double[][] sites, int attempt, double blur) {
        double[][] more =
                stable ? Reseeding.betweenNeighbours(sites, fit.sums().masses()) : reseeding.filled(sites, attempt);
        Fit next = iterate(more, fit, fit.dilation(), blur);
        return next.loss() <= fit.loss() + ROUNDING ? next : null;
    }

    // A tiny shape leaves nearly all of the variance, and its progress shows only in the part that it explains.
    private double threshold(Fit fit, Effort effort) {
        return effort.tolerance() * Math.abs(Math.min(fit.loss(), moment - fit.loss())) + ROUNDING;
    }

    private static boolean isSharp(Cells cells) {
        return cells.blur <= LAST_BLUR || (cells.transport != null && cells.transport.isOptimal());
    }

    private Fit advance(Fit fit, double[][] sites, double[][] earlier, double momentum, double blur) {
        if (momentum > 0 && earlier.length == sites.length) {
            double[][] ahead = new double[sites.length][];
            for (int i = 0; i < sites.length; i++) {
                ahead[i] = Chains.between(sites[i], earlier[i], -momentum);
            }
            Fit accelerated = iterate(ahead, fit, fit.dilation(), blur);
            if (accelerated.loss() < fit.loss() - ROUNDING) {
                return accelerated;
            }
        }
        return iterate(sites, fit, fit.dilation(), blur);
    }

    // Rounding would decide how atoms that coincide share their rows. Free ones are merged, and fixed ones are nudged
    // towards the means of their cells, which also lets them part.
    private double[][] sitesOf(Fit fit, double dilation) {
        double[][] sites = Vectors.scaled(fit.atoms(), 1 / dilation);
        if (freeMasses) {
            return stable || shape.geometry() == Geometry.POINTS ? sites : Chains.withoutRepeats(sites);
        }
        double[][] means = fit.sums().means(sites);
        for (int i = 0; i < sites.length; i++) {
            sites[i] = Chains.between(sites[i], means[i], NUDGE);
        }
        return sites;
    }

    private Fit iterate(double[][] sites, @Nullable Fit last, double dilation, double blur) {
        Cells cells = assignment.couple(sites, last == null ? null : last.cells(), blur);
        double[][] current = last == null || freeMasses ? Vectors.scaled(cells.sites, dilation) : last.atoms();
        return project(cells, current, dilation);
    }

    private Fit project(Cells cells, double[][] current, double dilation) {
        CellSums sums = cells.sums;
        double[][] atoms = shape.project(Vectors.scaled(sums.means(cells.sites), dilation), sums.masses(), current);
        double loss =
                sums.costAt(Vectors.scaled(atoms, 1 / dilation), moment) + shape.penalty(atoms) / (dilation * dilation);
        return new Fit(atoms, cells, dilation, loss, Stop.CLOSED_FORM);
    }
}
