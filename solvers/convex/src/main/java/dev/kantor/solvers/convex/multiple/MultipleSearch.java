package dev.kantor.solvers.convex.multiple;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.solvers.convex.coupling.Atoms;
import dev.kantor.solvers.convex.coupling.Dominated;
import dev.kantor.solvers.convex.coupling.MaxAffineFunction;
import dev.kantor.solvers.convex.coupling.RowGroups;
import dev.kantor.solvers.convex.coupling.Whitening;
import java.util.Optional;

/**
 * Closes in on the largest dominated multiple of some atoms, in any dimension.
 *
 * <p>The linear program is solved against the means of a few groups of rows. Its coupling proves a multiple, and its
 * convex function, read on all the rows, bounds the multiple from above. The two differ only by the groups that straddle a kink of the function;
 * these are cut, and the program is solved again. So the rows cost one pass a round, and the
 * program's size depends on the atoms.
 */
final class MultipleSearch {
    /** The most atoms times groups, of which the program keeps about seven arrays. */
    static final int MOST_FLOWS = 6_000_000;

    /** The largest dense system. */
    static final int MOST_UNKNOWNS = 3000;

    private static final int FEWEST_GROUPS = 64;
    private static final int MOST_STEPS = 150;
    private static final int STEPS_WITHOUT_GAIN = 4;
    private static final double FINEST_GAP = Bracket.CLOSED / 4;

    /** Says when a search has done enough. */
    @FunctionalInterface
    interface Goal {
        /** Whether to stop at this bracket, when going on would bring the work to so many multiplications. */
        boolean isMet(Bracket bracket, double work);
    }

    private final Atoms atoms;
    private final Goal goal;
    private final Run run;
    private final double[] centre;
    private final int mostGroups;
    private Bracket bracket;
    private double work;

    private MultipleSearch(Atoms atoms, Measure rows, Bracket known, Goal goal, Run run) {
        this.atoms = atoms;
        this.goal = goal;
        this.run = run;
        centre = rows.mean();
        mostGroups = mostGroups(atoms.size(), rows.dimension());
        bracket = known;
    }

    /** Whether there is room for the program on enough groups to say anything. */
    static boolean fits(int atoms, Measure rows) {
        return Math.min(rows.size(), 8 * firstGroups(0, rows.dimension())) <= mostGroups(atoms, rows.dimension());
    }

    /** Narrows a bracket until it closes, the goal is met, or time or room runs out. */
    static Bracket narrow(Atoms atoms, Measure rows, Bracket known, Goal goal, Run run) {
        MultipleSearch search = new MultipleSearch(atoms, rows, known, goal, run);
        if (search.isDone() || !fits(atoms.size(), rows)) {
            return known;
        }
        int count = Math.min(firstGroups(atoms.size(), rows.dimension()), search.mostGroups / 4);
        return search.from(RowGroups.of(rows, rows.size() <= 2 * count ? rows.size() : count, run));
    }

    private static int firstGroups(int atoms, int dimension) {
        return Math.max(FEWEST_GROUPS, 2 * dimension) + Math.min(4 * atoms, 200);
    }

    private static int mostGroups(int atoms, int dimension) {
        int most = MOST_FLOWS / atoms;
        return atoms * (dimension + 1L) <= MOST_UNKNOWNS ? most : Math.min(most, MOST_UNKNOWNS);
    }

    private Bracket from(RowGroups first) {
        RowGroups groups = first;
        while (true) {
            double gap = groups.size() == groups.rows().size() ? FINEST_GAP : wantedGap();
            MaxAffineFunction pieces = bound(groups, gap);
            RowGroups.JensenGaps survey = groups.survey(pieces, run);
            bracket = bracket.lowered(pieces.multipleBound(survey.mean(), atoms, centre), pieces);
            work += 10.0 * groups.rows().size() * atoms.size() * centre.length;
            run.report("testing convex order", Math.min(1, Math.log(bracket.width()) / Math.log(Bracket.CLOSED)));
            if (isDone()) {
                return bracket;
            }
            RowGroups refined = survey.refined(mostGroups - groups.size());
            if (refined.size() == groups.size() && gap <= Math.max(FINEST_GAP, 2 * wantedGap())) {
                return bracket;
            }
            groups = refined;
        }
    }

    /**
     * The program is solved little further than the bracket is known. Short of its optimum the function has a kink
     * wherever the order is nearly tight, and all are cut in one round; at the optimum it has only the tightest.
     */
    private double wantedGap() {
        return Math.max(FINEST_GAP, Math.min(0.01, 0.1 * bracket.width()));
    }

    private boolean isDone() {
        return bracket.isClosed() || goal.isMet(bracket, work) || !run.mayContinue();
    }

    /** Raises the bracket as far as the groups allow, and returns the function that stops it there. */
    private MaxAffineFunction bound(RowGroups groups, double gap) {
        Whitening whitening = new Whitening(groups.means(), run.tolerance());
        return outOfHull(whitening).orElseGet(() -> {
            MultipleProgram program = new MultipleProgram(atoms, groups, whitening, run);
            solve(program, gap, NewtonSystem.work(atoms.size(), whitening.rank() + 1, groups.size()));
            return program.pieces();
        });
    }

    private void solve(MultipleProgram program, double gap, double workOfAStep) {
        int idle = 0;
        double best = 0;
        for (int step = 0; step < MOST_STEPS && idle < STEPS_WITHOUT_GAIN && program.gap() > gap; step++) {
            work += workOfAStep;
            if (isDone() || !program.step()) {
                break;
            }
            // Near the end rounding can spoil the flows, so each step's proof is kept.
            if (program.gap() < 1e-4) {
                Dominated dominated = program.dominated();
                bracket = bracket.raised(dominated);
                idle = dominated.multiple() > best ? 0 : idle + 1;
                best = Math.max(best, dominated.multiple());
            }
        }
        bracket = bracket.raised(program.dominated());
    }

    /** The distance from the groups' affine hull in the column in which the atoms leave it most, if they do. */
    private Optional<MaxAffineFunction> outOfHull(Whitening whitening) {
        double[] strays = new double[centre.length];
        for (int i = 0; i < atoms.size(); i++) {
            double[] offset = atoms.offsets()[i];
            double[] inside = whitening.inHull(offset);
            for (int k = 0; k < strays.length; k++) {
                strays[k] += atoms.masses()[i] * Math.abs(offset[k] - inside[k]);
            }
        }
        int worst = 0;
        for (int k = 0; k < strays.length; k++) {
            worst = strays[k] > strays[worst] ? k : worst;
        }
        return Math.sqrt(Vectors.dot(strays, strays)) > run.tolerance()
                ? Optional.of(MaxAffineFunction.ofDistance(whitening.normal(worst), whitening.mean(), atoms.offsets()))
                : Optional.empty();
    }
}
