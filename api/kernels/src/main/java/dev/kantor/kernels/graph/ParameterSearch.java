package dev.kantor.kernels.graph;

import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Levels;
import dev.kantor.kernels.search.Tightness;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/**
 * Chooses a domain's number of atoms and its bound by trial: those whose fit denoises the rows most nearly as a
 * {@link Pilot} does.
 *
 * <p>Distance to the rows cannot choose, even to rows held out, as it keeps falling while a graph lengthens. Distance
 * to the pilot's clean points rises with a zigzag, with cut corners, and with ends that are too short or too long.
 * Neither the relation nor a given bound plays any part, so fits that differ in those have the same atoms.
 */
public final class ParameterSearch {
    /** The standard domains take 2,000, of which pins may need a few. */
    private static final int MOST_ATOMS = 1990;

    private static final int MOST_ROWS = 2500;
    private static final int LEAST_ROWS = 400;
    private static final int MOST_NUMBERS = 50_000;
    private static final int ROWS_FOR_A_FREEDOM = 24;
    /** Fixed masses need a transport at every step, so they get fewer rows and atoms. */
    private static final int MOST_TRANSPORTED_ROWS = 800;

    private static final int MOST_TRANSPORTED_ATOMS = 200;

    /** Atoms this many deviations of the noise apart gain nothing by leaving the curve, so the trials begin there. */
    private static final double SPACING = 4;

    /**
     * A table is large if it has this many times the rows of a trial. Its error then hardly depends on the number of
     * atoms, and the trials would choose by chance. So they begin at a closer spacing, and leave it only to save a
     * share of the noise's variance. Any sample of the table then gets nearly the same atoms.
     */
    private static final int LARGE = 4;

    private static final double LARGE_SPACING = 2.3;
    private static final double LARGE_SAVING = 0.015;

    private static final double ATOMS_STEP = 1.15;
    private static final int PATIENCE = 2;
    private static final int MOST_STEPS = 12;
    private static final double BETTER = 0.999;
    private static final Effort EFFORT = new Effort(20, 2e-5);
    private static final double SLACK = 5e-4;
    /** What one step of the bound adds to the length, in deviations of the noise. */
    private static final double STEP_LENGTH = 0.7;
    /** A bound is chosen within this factor of the start's own. */
    private static final double SUITED = 1.4;

    /** A given bound that is this much shorter than the start's own, and than a chosen one, asks for another route. */
    private static final double SHORTER = 1.1;
    /** The error, as a share of the variance, that a step must save even where there is no noise. */
    private static final double LEAST_SAVING = 1e-9;
    /** The share of an atom's sampling error that the pilot has too, and that the distance between them hides. */
    private static final double SHARED = 0.25;

    /** A domain's settled arguments in standard units, and where its fit should start. Immutable. */
    public static final class Choice {
        private final Estimate start;
        private final double bound;
        private final boolean trusted;

        private Choice(Estimate start, double bound, boolean trusted) {
            this.start = start;
            this.bound = bound;
            this.trusted = trusted;
        }

        /** As many atoms as the shape should have, along the pilot, with the edges that join them. */
        public Estimate start() {
            return start;
        }

        public double bound() {
            return bound;
        }

        /**
         * Whether the start suits a bound on the length, so that the shape should have {@link Trait#TRUSTED_START}. A
         * bound that is much shorter or longer asks for another route. One that was chosen always suits.
         */
        public boolean isTrusted() {
            return trusted;
        }
    }

    private record GridPoint(int atoms, int steps) {}

    private record Trial(int atoms, double bound) {}

    private record BoundAndError(double bound, double error) {}

    private final ShapeFamily family;
    private final Measure rows;
    private final CleanPoints clean;
    private final TrialStarts starts;
    private final double freedom;
    // The pilot's residual in the axes of its search. It shares none of a fit's errors in the others.
    private final double searchedResidual;
    // On a wide table the error goes on falling slowly with atoms whose time grows with their square. So an atom must
    // save as much again as the sampling error that it brings.
    private final double widePrice;
    private final boolean large;
    private final int mostAtoms;
    private final Run run;
    private final Map<Trial, BoundAndError> outcomes = new HashMap<>();

    private ParameterSearch(Pilot pilot, ShapeFamily family, Run run) {
        this.family = family;
        this.run = run;
        freedom = pilot.refined().freedom;
        searchedResidual = Math.pow(pilot.refined().noise.deviation(), 2) * pilot.refined().noise.directions;
        Measure data = pilot.search.data;
        Shape any = family.shape(TrialStarts.joined(new double[][] {data.point(0), data.point(1)}, Geometry.PATH), 2);
        boolean fixed = any.fixedMasses().isPresent();
        int size = Math.max(LEAST_ROWS, Math.min(MOST_ROWS, MOST_NUMBERS / data.dimension()));
        // A table that the pilot saw whole is tried whole, so that the seed has no part in its answer.
        size = data.size() <= PathSearch.FIRST_SAMPLE ? Math.max(size, data.size()) : size;
        size = fixed ? Math.min(size, MOST_TRANSPORTED_ROWS) : Math.max(size, (int) (ROWS_FOR_A_FREEDOM * freedom));
        Measure sample = Levels.sample(data, size, run);
        large = data.size() >= LARGE * size;
        Reduction reduction = pilot.search.paths.reduction;
        boolean wide = reduction.isWide() && sample.size() < data.size();
        rows = wide ? reduction.standingFor(sample, data.size()) : sample;
        widePrice = wide ? reduction.varianceLeftOut() / data.size() : 0;
        clean = new CleanPoints(pilot, sample, run);
        starts = new TrialStarts(clean, family, any.geometry(), fixed, run);
        // Equal masses can share out a heavy row, and so have a use for more atoms than there are rows.
        double lightest = Arrays.stream(rows.masses()).min().orElseThrow();
        mostAtoms = fixed
                ? (int) Math.min(MOST_TRANSPORTED_ATOMS, Math.round(1 / lightest))
                : Math.min(MOST_ATOMS, rows.size());
    }

    /** Keeps the arguments that are given, and chooses the others. */
    public static Choice choose(Pilot pilot, ShapeFamily family, OptionalInt atoms, OptionalDouble bound, Run run) {
        return new ParameterSearch(pilot, family, run).choose(atoms, bound);
    }

    private Choice choose(OptionalInt givenAtoms, OptionalDouble givenBound) {
        GridPoint best = new GridPoint(givenAtoms.orElseGet(this::firstAtoms), 0);
        for (int round = 0; round < 2 && (givenAtoms.isEmpty() || givenBound.isEmpty()); round++) {
            if (givenAtoms.isEmpty()) {
                best = walk(walk(best, -1, 0), 1, 0);
            }
            best = walk(walk(best, 0, -1), 0, 1);
        }
        Estimate start = starts.of(best.atoms);
        double bound = givenBound.isPresent() ? givenBound.getAsDouble() : outcome(best).bound;
        return new Choice(start, bound, givenBound.isEmpty() || suits(best, bound));
    }

    private boolean suits(GridPoint candidate, double bound) {
        double own = family.bound(starts.of(candidate.atoms), 0, 0) + 1e-12;
        // The margin is for a chosen bound that was printed to a few digits and is given again.
        return bound < 1.01 * SUITED * own
                && (SHORTER * bound > own || SHORTER * bound > outcome(walk(candidate, 0, -1)).bound);
    }

    private int firstAtoms() {
        double spaced = clean.noise.length() / ((large ? LARGE_SPACING : SPACING) * clean.noise.deviation());
        double most = 3 * freedom + Math.sqrt(clean.noise.projections.rows.count);
        return allowed(Math.max(freedom, Math.min(spaced, most)) + starts.remote.size());
    }

    private int allowed(double atoms) {
        return (int) Math.max(starts.quantiser.leastAtoms(), Math.min(mostAtoms, Math.round(atoms)));
    }

    /** Goes one way in the atoms or in the bound while that gains, and a little further. */
    private GridPoint walk(GridPoint from, int atomsWay, int boundWay) {
        GridPoint best = from;
        GridPoint next = from;
        double saving = large && atomsWay != 0 ? LARGE_SAVING * Math.pow(clean.noise.deviation(), 2) : 0;
        // A trial's few rows overstate what an atom costs in each direction of the noise, unless that was shrunk.
        saving *= atomsWay < 0 && widePrice == 0 ? Math.sqrt(clean.noise.directions) : 1;
        for (int misses = 0; misses < PATIENCE && run.mayContinue(); ) {
            int atoms =
                    atomsWay == 0 ? next.atoms : allowed(next.atoms * Math.pow(ATOMS_STEP, atomsWay) + atomsWay / 3.0);
            next = new GridPoint(atoms, Math.max(-MOST_STEPS, Math.min(MOST_STEPS, next.steps + boundWay)));
            if (outcome(next).error < BETTER * outcome(best).error - saving - LEAST_SAVING) {
                best = next;
                misses = 0;
            } else {
                misses++;
            }
        }
        return best;
    }

    private BoundAndError outcome(GridPoint candidate) {
        Estimate start = starts.of(candidate.atoms);
        double step = STEP_LENGTH * Math.max(clean.noise.deviation(), 0.125 * clean.noise.length() / candidate.atoms);
        double share = step / (clean.noise.length() + step);
        double mostSteps = Math.log(SUITED) / share;
        double bound = family.bound(start, Math.max(-mostSteps, Math.min(mostSteps, candidate.steps)), share);
        return outcomes.computeIfAbsent(new Trial(candidate.atoms, bound), trial -> tried(start, bound, share));
    }

    private BoundAndError tried(Estimate start, double bound, double share) {
        Shape shape = family.shape(start, bound);
        double[][] atoms = fit(shape, start.atoms().points()).atoms();
        Estimate found = shape.edges(atoms)
                .map(edges -> Quantiser.estimate(atoms, edges))
                .orElseGet(() -> TrialStarts.joined(atoms, starts.geometry));
        double price = SHARED * searchedResidual / clean.noise.projections.rows.count + widePrice;
        // A bound that the fit does not reach is tightened, or more iterations would spend it on the noise.
        double tight = Math.max(family.bound(found, 0.1, share), family.bound(start, -Math.log(SUITED) / share, share));
        return new BoundAndError(
                Math.min(bound, tight),
                clean.error(graph(found)) + price * start.atoms().size());
    }

    private Fit fit(Shape shape, double[][] start) {
        Descent descent = new Descent(shape, rows, run);
        if (shape.traits().contains(Trait.CONE)) {
            return descent.from(start, 1, EFFORT);
        }
        Fit fit = Tightness.ofCoupling(descent, descent.from(start, 1, Effort.ONE_TURN));
        return Tightness.ofDescent(descent, descent.resume(fit, fit.dilation(), EFFORT), EFFORT, SLACK, run);
    }

    private Graph graph(Estimate found) {
        double[][] atoms = found.atoms().points();
        int[][] edges = found.edges().orElseThrow();
        if (edges.length == 0) {
            return Graph.path(new double[][] {atoms[0], atoms[0]});
        }
        return starts.geometry == Geometry.LOOP ? Graph.loop(atoms) : Graph.forest(atoms, edges);
    }
}
