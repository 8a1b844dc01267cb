package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import java.util.Optional;

/**
 * The schedules of an {@link AugmentedLagrangian}: cooling, which finds an optimum, and hardening, which proves it.
 *
 * <p>Along the schedule, from zero (hot) to one (cold), the temperature falls a hundredfold and the penalty grows
 * tenfold.
 *
 * @param scale a squared distance to which the temperatures are in proportion
 * @param stiffness a factor on the penalties
 */
record Annealing(Shape shape, double scale, double stiffness, Run run) {
    /** The {@link AugmentedLagrangian#change()}, as a share of the atoms' variance, at which a search has settled. */
    static final double SETTLED = 2e-8;

    /** A hotter start would melt curves whose cells are wide only because the rows have many columns. */
    private static final double GREATEST_SCALE = 0.05;

    private static final double LEAST_SCALE = 1e-13;
    private static final double HOT = 0.1;
    private static final double SOFT = 2;
    private static final int FEWEST_TURNS = 8;
    private static final int REFILLS = 3;

    /** Beyond this point of the schedule, a new atom would have no time to find its place. */
    private static final double LAST_REFILL = 0.75;

    /** Atoms merge within this share of the width over which the temperature blurs a row. */
    private static final double MERGING = 0.3;

    /** A gap of fewer such widths gets no new atom, which the blur would only confuse with its neighbours. */
    private static final double LEAST_GAP = 1.5;

    private static final int MOST_HARDENINGS = 40;
    private static final double HARDENING_WORK = 1e8;
    private static final int HARDENINGS_WITHOUT_GAIN = 4;

    /** A stretch of the schedule, in at most so many turns, and in fewer if they cost more than {@code work}. */
    record Stage(double from, double to, int turns, double work) {}

    /** A stiffer search has greater multipliers, and is hotter in proportion. */
    static Annealing of(Shape shape, double scale, double stiffness, Run run) {
        return new Annealing(shape, Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, scale * stiffness)), stiffness, run);
    }

    /** Runs a stage, faster while the search is settled, and returns the number of turns. */
    int cool(AugmentedLagrangian search, Stage stage) {
        double before = search.work();
        int refills = 0;
        int turns = 0;
        double done = 0;
        while (done < 1 && run.mayContinue()) {
            double point = stage.from + done * (stage.to - stage.from);
            if (point < LAST_REFILL && done * REFILLS >= refills) {
                search.prune(MERGING * Math.sqrt(temperature(point)));
                search.refill(LEAST_GAP * Math.sqrt(temperature(point)));
                refills++;
            }
            search.turn(penalty(point), temperature(point));
            turns++;
            double stride = change(search) <= SETTLED ? 1.0 / FEWEST_TURNS : 1.0 / stage.turns;
            double spent = (search.work() - before) / stage.work;
            done = Math.max(done + stride, Math.min((double) turns / FEWEST_TURNS, spent));
        }
        return turns;
    }

    /** The search's last change, as a share of its atoms' variance or of the scale. Stiffness shortens the steps. */
    double change(AugmentedLagrangian search) {
        return stiffness * search.change() / Math.max(scale, search.atoms().variance());
    }

    /**
     * Doubles the penalty, turn by turn, until an exact answer has all but the share {@code loss} of the atoms' variance.
     * It asks less as the work mounts, and returns the best that it saw.
     */
    Optional<Candidate> harden(AugmentedLagrangian search, double point, double loss) {
        Exactness exactness = new Exactness(shape, search.groups(), run);
        Optional<Candidate> best = Optional.empty();
        double before = search.work();
        int idle = 0;
        for (int turn = 0; turn < MOST_HARDENINGS && idle < HARDENINGS_WITHOUT_GAIN; turn++) {
            search.prune(0);
            SoftCells cells = search.turn(Math.scalb(penalty(point), turn), temperature(point));
            Measure atoms = search.atoms();
            Optional<Candidate> better = Candidate.best(best, exactness.near(atoms, cells));
            idle = better.equals(best) && turn > MOST_HARDENINGS / 4 ? idle + 1 : 0;
            best = better;
            double enough =
                    (1 - loss * (1 + Math.pow((search.work() - before) / HARDENING_WORK, 2))) * atoms.variance();
            if (!run.mayContinue()
                    || best.filter(found -> found.atoms().variance() >= enough).isPresent()) {
                break;
            }
        }
        return best;
    }

    private double temperature(double point) {
        return scale * HOT * Math.pow(0.01, point);
    }

    private double penalty(double point) {
        return stiffness * SOFT * Math.pow(10, Math.max(0, point));
    }
}
