package dev.kantor.solvers.convex.fit;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import java.util.Optional;

/**
 * The schedules of an {@link AugmentedLagrangian}: annealing, which finds an optimum, and rounding, which makes its
 * coupling an exact martingale.
 *
 * <p>Along the schedule, from zero (hot) to one (cold), the temperature falls a hundredfold and the penalty grows
 * tenfold.
 *
 * @param scale a squared distance to which the temperatures are in proportion
 * @param stiffness a factor on the penalties
 */
record Annealing(Shape shape, Discount discount, double scale, double stiffness, Run run) {
    /** The {@link AugmentedLagrangian#change()}, as a share of the atoms' variance, at which a search has settled. */
    static final double SETTLED = 2e-8;

    /** Many columns make cells wide. A temperature in proportion to such cells would merge all the atoms. */
    private static final double GREATEST_SCALE = 0.05;

    private static final double LEAST_SCALE = 1e-13;
    private static final double HOT = 0.1;
    private static final double SOFT = 2;
    private static final int FEWEST_ITERATIONS = 8;
    private static final int REFILLS = 3;

    /** Beyond this point of the schedule, a new atom would have no time to find its place. */
    private static final double LAST_REFILL = 0.75;

    /** Atoms merge within this share of the width over which the temperature blurs a row. */
    private static final double MERGING = 0.3;

    /** A gap of fewer such widths gets no new atom, which the blur would only confuse with its neighbours. */
    private static final double LEAST_GAP = 1.5;

    private static final int MOST_ROUNDINGS = 40;
    private static final double ROUNDING_WORK = 1e8;
    private static final int ROUNDINGS_WITHOUT_GAIN = 4;

    /** An anchored shape's first margin, as a multiple of the loss allowed, and the factor from one margin to the next. */
    private static final double FIRST_MARGIN = 10;

    private static final double MARGIN_GROWTH = 10;

    /** A stretch of the schedule, in at most so many iterations, and in fewer if they cost more than {@code work}. */
    record Stage(double from, double to, int iterations, double work) {}

    /** A stiffer search has greater multipliers, and is hotter in proportion. */
    static Annealing of(Shape shape, Discount discount, double scale, double stiffness, Run run) {
        return new Annealing(
                shape, discount, Math.max(LEAST_SCALE, Math.min(GREATEST_SCALE, scale * stiffness)), stiffness, run);
    }

    /** Runs a stage, faster while the search is settled, and returns the number of iterations. */
    int anneal(AugmentedLagrangian search, Stage stage) {
        double before = search.work();
        boolean relocates =
                !shape.traits().contains(Trait.TRUSTED_START) && !shape.traits().contains(Trait.STABLE_ATOMS);
        int refills = 0;
        int iterations = 0;
        double done = 0;
        while (done < 1 && run.mayContinue()) {
            double point = stage.from + done * (stage.to - stage.from);
            if (relocates && point < LAST_REFILL && done * REFILLS >= refills) {
                search.prune(MERGING * Math.sqrt(temperature(point)));
                search.refill(LEAST_GAP * Math.sqrt(temperature(point)));
                refills++;
            }
            search.iterate(penalty(point), temperature(point), discount);
            iterations++;
            double stride = change(search) <= SETTLED ? 1.0 / FEWEST_ITERATIONS : 1.0 / stage.iterations;
            double spent = (search.work() - before) / stage.work;
            done = Math.max(done + stride, Math.min((double) iterations / FEWEST_ITERATIONS, spent));
        }
        return iterations;
    }

    /** The search's last change, as a share of its atoms' variance or of the scale. Stiffness shortens the steps. */
    double change(AugmentedLagrangian search) {
        return stiffness * search.change() / Math.max(scale, search.atoms().variance());
    }

    /**
     * An exact answer that has all but about the share {@code loss} of the atoms' variance, if one is found.
     *
     * <p>A repair contracts the atoms a little, which an anchored atom with mass cannot bear. So such a shape is rounded
     * dilated, and the repair only takes back the dilation. A wider margin is tried when that is not enough.
     */
    Optional<Candidate> round(AugmentedLagrangian search, double point, double loss) {
        if (!shape.traits().contains(Trait.ANCHORED)) {
            return stiffen(search, point, loss);
        }
        Optional<Candidate> best = Optional.empty();
        double variance = search.atoms().variance();
        for (double margin = FIRST_MARGIN * loss; margin < 1; margin *= MARGIN_GROWTH) {
            best = Candidate.best(best, stiffen(search.dilated(1 + margin), point, loss));
            double enough = (1 - MARGIN_GROWTH * margin) * variance;
            if (!run.mayContinue()
                    || best.filter(found -> found.atoms().variance() >= enough).isPresent()) {
                break;
            }
        }
        return best;
    }

    /**
     * Doubles the penalty, at each iteration, until an exact answer has all but the share {@code loss} of the atoms' variance.
     * The share grows with the work spent. Returns the best answer seen.
     */
    private Optional<Candidate> stiffen(AugmentedLagrangian search, double point, double loss) {
        MartingaleRounding rounding = new MartingaleRounding(shape, search.groups(), run);
        Optional<Candidate> best = Optional.empty();
        double before = search.work();
        int idle = 0;
        for (int iteration = 0; iteration < MOST_ROUNDINGS && idle < ROUNDINGS_WITHOUT_GAIN; iteration++) {
            search.prune(0);
            SoftCells cells = search.iterate(Math.scalb(penalty(point), iteration), temperature(point), discount);
            Measure atoms = search.atoms();
            Optional<Candidate> exact = rounding.near(atoms, cells, search.dilation());
            if (search.radius() < 1) {
                exact = Candidate.best(
                        exact, DriftRounding.near(shape, search.radius(), search.groups(), cells, atoms));
            }
            Optional<Candidate> better = Candidate.best(best, exact.map(found -> found.discounted(discount)));
            idle = better.equals(best) && iteration > MOST_ROUNDINGS / 4 ? idle + 1 : 0;
            best = better;
            double enough = (1 - loss * (1 + Math.pow((search.work() - before) / ROUNDING_WORK, 2))) * atoms.variance();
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
