package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Chains;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Polyline;
import dev.kantor.kernels.search.Quantiles;
import dev.kantor.kernels.search.Tightness;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SplittableRandom;

/**
 * Chooses a curve's arguments by trial: those whose fit denoises the rows most nearly as the {@link Pilot} does.
 *
 * <p>Distance to the rows cannot choose, even to rows held out, as it keeps falling while a curve lengthens. Distance
 * to the pilot's clean points rises with a zigzag, with cut corners, and with ends that are too short or too long.
 */
final class Audition {
    private static final int MOST_ATOMS = 200;
    private static final double ATOMS_STEP = 1.15;
    private static final int PATIENCE = 2;
    private static final int MOST_NOTCHES = 12;
    private static final double BETTER = 0.999;
    private static final int STEPS = 20;
    private static final double TOLERANCE = 2e-5;
    private static final Effort EFFORT = new Effort(STEPS, TOLERANCE);
    private static final double SLACK = 5e-4;

    /** What one notch adds to the length, in deviations of the noise. */
    private static final double PLAY = 0.7;

    /** The error, as a share of the squared length, that an atom must save even where there is no noise. */
    private static final double ATOM_PRICE = 1e-9;

    /** The share of an atom's sampling error that the pilot has too, and that the distance between them hides. */
    private static final double SHARED = 0.25;

    private static final int MOST_RESPACINGS = 300;
    private static final double RESPACING_WORK = 4e6;

    /** The most notches by which a respacing also moves the bound. */
    private static final double DRIFT = 0.5;

    /** The sampling errors by which a respaced curve may fit the rows worse than an even one. The solver allows two. */
    private static final double LEEWAY = 1.5;

    /** The share of the rows' variance that a respaced curve may explain less than the best rival with its options. */
    private static final double SACRIFICE = 1e-3;

    private static final int RIVAL_RESPACINGS = 12;

    private record Setting(int atoms, int notches) {}

    private record Trial(int atoms, double bound, Fit fit, double error) {}

    private final Pilot pilot;
    private final Polyline course;
    private final double[][] clean;
    private final Quantiles positions;
    private final List<double[]> remote;
    private final Family family;
    private final boolean freeMasses;
    private final int mostAtoms;
    private final Run run;
    private final Map<Setting, Trial> trials = new HashMap<>();

    Audition(Pilot pilot, Family family, Run run) {
        this.pilot = pilot;
        this.family = family;
        this.run = run;
        freeMasses = family.shape(2, 2).fixedMasses().isEmpty();
        // Equal masses can share out a heavy row, and so have a use for more atoms than there are rows.
        double lightest = Arrays.stream(pilot.rows().masses()).min().orElseThrow();
        mostAtoms = (int) Math.min(MOST_ATOMS, freeMasses ? pilot.rows().size() : Math.round(1 / lightest));
        course = family.runsBackwards(pilot.curve().vertices()) ? pilot.curve().reversed() : pilot.curve();
        Measure denoised = pilot.denoised();
        clean = denoised.points();
        positions = course.quantiles(denoised, run);
        remote = freeMasses ? pilot.remoteRows() : List.of();
    }

    /**
     * Walks downhill in the atoms and in the bound by turns, leaving the atoms alone if the user gave them.
     *
     * @param allRows whether the pilot has every row, as a spacing that suits a sample's noise is no use on the rest
     */
    CurveDefaults.Choice choose(OptionalInt givenAtoms, boolean allRows) {
        Setting setting = new Setting(givenAtoms.orElseGet(this::firstAtoms), 0);
        for (int round = 0; round < 2; round++) {
            if (givenAtoms.isEmpty()) {
                setting = walk(walk(setting, -1, 0), 1, 0);
            }
            if (family.hasBound()) {
                setting = walk(walk(setting, 0, -1), 0, 1);
            }
        }
        Trial best = trial(setting);
        if (allRows && freeMasses && family.hasBound() && remote.isEmpty()) {
            best = respaced(best, givenAtoms);
        }
        return new CurveDefaults.Choice(
                best.atoms,
                best.bound,
                List.of(Measure.of(best.fit.sites(), best.fit.sums().masses())));
    }

    // Atoms four deviations apart gain nothing by leaving the curve.
    private int firstAtoms() {
        double spaced = pilot.curve().length() / (4 * pilot.scatter().noise());
        double most = 3 * pilot.freedom() + Math.sqrt(pilot.count());
        return allowed(Math.max(pilot.freedom(), Math.min(spaced, most)) + remote.size());
    }

    private int allowed(double atoms) {
        return (int) Math.max(2, Math.min(mostAtoms, Math.round(atoms)));
    }

    private Setting walk(Setting start, int atomsWay, int boundWay) {
        Setting best = start;
        Setting setting = start;
        for (int misses = 0; misses < PATIENCE && run.mayContinue(); ) {
            int atoms = atomsWay == 0
                    ? setting.atoms
                    : allowed(setting.atoms * Math.pow(ATOMS_STEP, atomsWay) + atomsWay / 3.0);
            setting = new Setting(atoms, Math.max(-MOST_NOTCHES, Math.min(MOST_NOTCHES, setting.notches + boundWay)));
            boolean better = trial(setting).error < BETTER * trial(best).error;
            best = better ? setting : best;
            misses = better ? 0 : misses + 1;
        }
        return best;
    }

    /**
     * Seeks, among the local optima near a trial, one that follows the noise less. They differ most where the rows are
     * few, which is also where the search is cheap.
     */
    private Trial respaced(Trial start, OptionalInt givenAtoms) {
        SplittableRandom random = run.random("respacing");
        // The rows decide which end is first, so that the outcome does not depend on the way that the course runs.
        boolean backwards = 2 * positions.at(0.5) > positions.at(0) + positions.at(1);
        Respacing respacing = new Respacing(random, backwards, givenAtoms.orElse(2), givenAtoms.orElse(mostAtoms));
        double pass = (double) pilot.rows().size() * start.atoms * (pilot.rows().dimension() + 1);
        int moves = (int) Math.min(MOST_RESPACINGS, RESPACING_WORK / pass);
        Trial best = start;
        for (int move = 0; move < moves && run.mayContinue(); move++) {
            double[][] sites = respacing.of(best.fit.sites());
            double bound = best.bound * Math.exp(random.nextDouble(-DRIFT, DRIFT) * play(sites));
            Trial next = trial(givenAtoms.orElse(sites.length), sites, bound);
            if (next.error < BETTER * best.error
                    && holdsItsOwn(next, new Respacing(random, backwards, next.atoms, next.atoms))) {
                best = next;
            }
        }
        return best;
    }

    // The solver drops a proposed curve for a start that fits the rows much better. And the chosen options, if given
    // again, lead to a search for variance alone, which should find little more than the trial has.
    private boolean holdsItsOwn(Trial trial, Respacing keepingCount) {
        Shape shape = family.shape(trial.atoms, trial.bound);
        Fit rival = fit(shape, sites(trial.atoms));
        if (trial.fit.loss() >= (1 + LEEWAY / Math.sqrt(pilot.count())) * rival.loss()) {
            return false;
        }
        double most = explained(trial.fit) + SACRIFICE;
        for (int move = 0; move < RIVAL_RESPACINGS && explained(rival) < most; move++) {
            Fit next = fit(shape, keepingCount.of(rival.sites()));
            rival = explained(next) > explained(rival) ? next : rival;
        }
        return explained(rival) < most;
    }

    private static double explained(Fit fit) {
        return fit.sums().secondMoment(fit.atoms());
    }

    private Trial trial(Setting wanted) {
        return trials.computeIfAbsent(wanted, setting -> {
            double[][] sites = sites(setting.atoms);
            return trial(setting.atoms, sites, family.bound(sites, setting.notches, play(sites)));
        });
    }

    private Trial trial(int atoms, double[][] sites, double bound) {
        Fit fit = fit(family.shape(atoms, bound), sites);
        double price = ATOM_PRICE * course.length() * course.length()
                + SHARED * pilot.scatter().residual() / pilot.count();
        return new Trial(
                atoms,
                Math.min(bound, family.bound(fit.atoms(), 0.1, play(sites))),
                fit,
                error(Polyline.through(fit.atoms())) + price * atoms);
    }

    /** The share by which one notch may lengthen a curve through these sites. */
    private double play(double[][] sites) {
        double step = PLAY * Math.max(pilot.scatter().noise(), 0.125 * course.length() / sites.length);
        return step / (Vectors.pathLength(sites) + step);
    }

    private double[][] sites(int atoms) {
        if (!freeMasses) {
            double[] masses = new double[atoms];
            Arrays.fill(masses, 1.0 / atoms);
            return course.atomsFor(positions, masses, 0);
        }
        int visits = Math.min(remote.size(), atoms / 2);
        double[][] sites = course.quantising(positions, atoms - visits);
        for (double[] row : remote.subList(0, visits)) {
            sites = Chains.visiting(sites, row, false);
        }
        return sites;
    }

    private Fit fit(Shape shape, double[][] sites) {
        Descent descent = new Descent(shape, pilot.rows(), run);
        if (shape.traits().contains(Trait.CONE)) {
            return descent.from(sites, 1, EFFORT);
        }
        Fit fit = Tightness.ofCoupling(descent, descent.from(sites, 1, Effort.ONE_TURN));
        return Tightness.ofDescent(descent, descent.resume(fit, fit.dilation(), EFFORT), EFFORT, SLACK, run);
    }

    private double error(Polyline curve) {
        double[] located = curve.locate(pilot.rows(), run);
        double error = 0;
        for (int j = 0; j < located.length; j++) {
            double[] denoised = curve.at(Math.max(0, Math.min(curve.length(), located[j])));
            error += pilot.scatter().weight(j) * Vectors.squaredDistance(denoised, clean[j]);
        }
        return error;
    }
}
