package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.api.Trait;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.PiledEnds;
import dev.kantor.kernels.search.Relaxation;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.ComputedCoupling;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import dev.kantor.solvers.convex.coupling.Residual;
import dev.kantor.solvers.convex.coupling.RowGroups;
import dev.kantor.solvers.convex.multiple.Bracket;
import dev.kantor.solvers.convex.multiple.MultipleBracketing;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Predicate;

/**
 * The member of a contractible or anchored shape that has most variance under convex order, as a local optimum.
 *
 * <p>The member nearest to the rows is the answer if its atoms are the means of their cells. Otherwise: try each
 * start on about 300 {@link RowGroups} of rows; anneal the best on about 2,000, split where they cross a cell's boundary;
 * then round its coupling to an exact martingale. The rows cost only a few passes, however many iterations that takes.
 *
 * <p>A relation between Kantorovich dominance and convex order takes the same steps, with a drift allowed.
 */
public final class MartingaleFit {
    private static final int TRIAL_GROUPS = 300;
    private static final int ANNEALING_GROUPS = 2000;

    /** About as many atoms of free mass as the coldest temperature tells apart. */
    private static final int RESOLVED_ATOMS = 256;

    private static final int CUTS = 1000;
    private static final int CUTTING_PASSES = 3;

    /** The share of the variance that groups may lose by straddling cells, and that a repair may lose. */
    private static final double STRADDLING_LOSS = 1e-5;

    private static final double REPAIR_LOSS = 3e-6;

    /** Below this share of the nearest member's variance, thin axes may be to blame. */
    private static final double FAR_SHORT = 0.99;

    /** A drift below this share of the noise is what the search left unsettled. */
    private static final double NEGLIGIBLE_DRIFT = 2e-3;

    private static final double FAR = 100;
    private static final double ROUNDING = 1e-13;

    private static final List<Annealing.Stage> STAGES = List.of(
            new Annealing.Stage(0.2, 0.5, 80, 6e8),
            new Annealing.Stage(0.5, 0.75, 60, 5e8),
            new Annealing.Stage(0.75, 1, 60, 5e8),
            new Annealing.Stage(1, 1, 1000, 4e8));

    private final Problem problem;
    private final Shape shape;
    private final Measure rows;
    private final Run run;

    /** Only at one, convex order, does a linear map of the rows keep the relation. */
    private final double radius;

    private Candidate best;
    private boolean whitened;
    private Stop stop = Stop.CLOSED_FORM;

    private MartingaleFit(Problem problem, double radius, Run run) {
        this.radius = radius;
        this.problem = problem;
        this.run = run;
        shape = problem.shape();
        rows = problem.data();
        best = Candidate.point(shape, rows);
    }

    /** Under a relation that has no radius, the answer is carried over to it as an {@link OtherRelation}. */
    public static Solution solve(Problem problem, Run run) {
        OptionalDouble radius = problem.relation().radius(run);
        MartingaleFit fit = new MartingaleFit(problem, radius.orElse(1), run);
        Measure nearest = fit.optimiseOrWiden();
        if (fit.radius < 1) {
            fit.tryConvexOrder();
        }
        if (radius.isPresent()) {
            problem.starts().forEach(fit::tryStart);
        } else {
            List<Measure> members = new ArrayList<>(List.of(fit.best.atoms(), nearest));
            members.addAll(problem.starts());
            fit.best = OtherRelation.best(problem, members, run);
        }
        return fit.solution();
    }

    private Measure optimiseOrWiden() {
        Measure nearest = optimise();
        if (radius == 1 && !whitened && best.atoms().variance() < FAR_SHORT * nearest.variance() && run.mayContinue()) {
            Widening.of(problem, nearest, run).ifPresent(this::tryWidened);
        }
        return nearest;
    }

    /** Convex order implies every radius, and its search can whiten rows on which one with a drift makes slow progress. */
    private void tryConvexOrder() {
        if ((stop.reason() == Stop.Reason.ITERATION_LIMIT || CouplingStep.isWide(rows)) && run.mayContinue()) {
            MartingaleFit strict = new MartingaleFit(problem, 1, run);
            strict.optimiseOrWiden();
            best = best.orBetter(Optional.of(strict.best));
        }
    }

    /** Searches, and returns the member that is nearest to the rows. */
    private Measure optimise() {
        Fit nearest = Relaxation.fit(problem, run);
        stop = nearest.stop();
        Measure member = Measure.of(nearest.atoms(), masses(nearest));
        tryCellMeans(nearest);
        if (best.merit() < 1 - nearest.loss() - ROUNDING && run.mayContinue()) {
            double[][] atoms = nearest.atoms();
            double scale =
                    Math.min(nearest.sums().costAt(atoms, 1), nearest.sums().secondMoment(atoms));
            if (radius < 1 || !CouplingStep.isWide(rows) || !searchWhitened(member, scale)) {
                stop = search(member, scale, Discount.NONE);
            }
            evenPair(nearest).ifPresent(this::tryStart);
        }
        if (!run.mayContinue() && best.atoms().variance() < member.variance() / 2) {
            best = best.orBetter(
                    new MartingaleRounding(shape, groups(TRIAL_GROUPS, 2), run).from(member, nearest.coupling()));
        }
        return member;
    }

    private void tryWidened(Widening widening) {
        MartingaleFit wide = new MartingaleFit(widening.widened(), radius, run);
        wide.optimise();
        Candidate before = best;
        best = best.orBetter(widening.narrowed(wide.best));
        stop = best.equals(before) ? stop : wide.stop;
    }

    private void tryCellMeans(Fit fit) {
        double[] masses = masses(fit);
        Coupling cells = fit.coupling();
        Dominated dominated = new Dominated(1, multiple -> ComputedCoupling.diluted(cells, multiple, masses, rows));
        best = best.orBetter(Candidate.largest(shape, Measure.of(fit.sums().means(fit.atoms()), masses), dominated));
    }

    /**
     * With few rows for the columns, convex order binds along every axis at once. A penalty stiff enough for the thin axes
     * would freeze the wide ones, so the search runs on whitened rows. Returns whether that gave a member.
     */
    private boolean searchWhitened(Measure start, double scale) {
        Optional<Widening> whitening = Widening.whitening(problem, start, run);
        if (whitening.isEmpty()) {
            return false;
        }
        Widening map = whitening.get();
        MartingaleFit white = new MartingaleFit(map.widened(), radius, run);
        stop = white.search(map.widened(start), scale / (map.spread() * map.spread()), map.discount());
        Optional<Candidate> found = map.narrowed(white.best).map(answer -> CoincidentAtoms.merged(shape, answer));
        best = best.orBetter(found);
        whitened = found.isPresent();
        return whitened;
    }

    private Stop search(Measure start, double scale, Discount discount) {
        double[][] atoms = start.points();
        RowGroups few = cut(
                groups(TRIAL_GROUPS, 2),
                MaxAffineFunction.ofCells(atoms, new double[atoms.length]),
                TRIAL_GROUPS / 4,
                100 * STRADDLING_LOSS);
        MultiStart.TrialOutcome trial = MultiStart.best(problem, radius, discount, start, few, scale, run);
        best = best.orBetter(Optional.of(trial.answer()));
        Annealing annealing = trial.annealing();
        AugmentedLagrangian search = trial.search();
        int iterations = 0;
        for (int stage = 0; stage < STAGES.size() && run.mayContinue(); stage++) {
            run.report("annealing", (double) stage / STAGES.size());
            RowGroups groups = stage == 0 ? groups(ANNEALING_GROUPS, 4) : search.groups();
            double loss = STRADDLING_LOSS * search.atoms().variance();
            search = search.on(cut(groups, search.pieces(), CUTS, loss));
            iterations += annealing.anneal(search, STAGES.get(stage));
        }
        double change = annealing.change(search);
        best = best.orBetter(annealing.round(search, 1, REPAIR_LOSS));
        Stop.Reason reason = change <= Annealing.SETTLED ? Stop.Reason.CONVERGED : Stop.Reason.ITERATION_LIMIT;
        return new Stop(reason, iterations, change, Annealing.SETTLED);
    }

    private RowGroups groups(int least, int forEachAtom) {
        int atoms = shape.fixedMasses().isPresent() ? shape.atoms() : Math.min(shape.atoms(), RESOLVED_ATOMS);
        int count = Math.max(least, forEachAtom * atoms);
        return RowGroups.of(rows, rows.size() <= 1.5 * count ? rows.size() : count, run);
    }

    /** Cuts groups along the boundaries of the cells, in a few passes, until they lose no more than {@code loss}. */
    private RowGroups cut(RowGroups uncut, MaxAffineFunction pieces, int cutsInAPass, double loss) {
        RowGroups groups = uncut;
        for (int pass = 0; pass < CUTTING_PASSES && groups.size() < rows.size() && run.mayContinue(); pass++) {
            RowGroups.JensenGaps survey = groups.survey(pieces, run);
            if (survey.loss() <= loss) {
                break;
            }
            groups = survey.refined(cutsInAPass);
        }
        return groups;
    }

    /** Half the mass at each end of the shape, which is the most that a very short curve can do. */
    private Optional<Measure> evenPair(Fit nearest) {
        double[][] atoms = nearest.atoms();
        if (shape.fixedMasses().isPresent()
                || shape.traits().contains(Trait.CONE)
                || shape.traits().contains(Trait.STABLE_ATOMS)
                || shape.traits().contains(Trait.ANCHORED)
                || atoms.length < 2) {
            return Optional.empty();
        }
        double[] span = atoms[atoms.length - 1].clone();
        Vectors.addTo(span, -1, atoms[0]);
        double[][] targets = {Vectors.scaled(span, -FAR), Vectors.scaled(span, FAR)};
        Measure pair = Measure.of(shape.project(targets, new double[] {0.5, 0.5}, targets));
        return Optional.of(pair).filter(ends -> ends.variance() < 1);
    }

    /** Tests a start that would win, until it is known to be dominated or its dominated multiple cannot win. */
    private void tryStart(Measure start) {
        double gain = Candidate.merit(shape, start) - best.merit();
        double[] origin = new double[rows.dimension()];
        if (gain <= ROUNDING || !run.mayContinue()) {
            return;
        }
        Atoms atoms = new Atoms(start);
        double winning = Math.sqrt(Math.max(0, 1 - gain / start.variance()));
        Predicate<Bracket> suffices = bracket -> bracket.lower() >= 1 || bracket.upper() <= winning;
        Measure centred = Vectors.distance(start.mean(), origin) > ROUNDING ? start.mapped(start.mean(), 1) : start;
        best = best.orBetter(MultipleBracketing.bracket(atoms, rows, suffices, 0, run)
                .map(Bracket::dominated)
                .map(proof -> new Dominated(
                        proof.multiple(),
                        multiple -> atoms.ofSource(proof.couplings().apply(multiple))))
                .flatMap(proof -> Candidate.largest(shape, centred, proof)));
    }

    private double[] masses(Fit fit) {
        return shape.fixedMasses().orElse(fit.sums().masses());
    }

    private Solution solution() {
        if (!run.mayContinue()) {
            stop = new Stop(Stop.Reason.TIME_LIMIT, stop.iterations(), stop.change(), stop.threshold());
        }
        Measure atoms = best.atoms();
        Solution solution = Solution.of(Estimate.of(atoms), best.coupling().get(), stop);
        if (atoms.variance() <= ROUNDING * ROUNDING) {
            boolean hadAChance = shape.atoms() > 1 && stop.reason() != Stop.Reason.TIME_LIMIT;
            return hadAChance
                    ? solution.withNote("The search found nothing in this domain that the rows dominate but the"
                            + " point at their mean. --relation kantorovich asks less.")
                    : solution;
        }
        if (radius < 1
                && Residual.of(CellSums.of(solution.coupling(), rows, run), atoms.points(), atoms.masses())
                        <= NEGLIGIBLE_DRIFT * Math.sqrt(Math.max(0, 1 - atoms.variance()))) {
            solution = solution.withNote("The search found no drift that gains variance at this radius, so the answer"
                    + " is in convex order or very near it. A smaller --radius may give more.");
        }
        return shape.fixedMasses().isPresent()
                ? solution.withPotentials(
                        run.transport(TransportProblem.of(atoms, rows)).potentials())
                : PiledEnds.noted(solution, shape);
    }
}
