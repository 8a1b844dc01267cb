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

    private record Setting(int atoms, int notches) {}

    private record Trial(Setting setting, double bound, Measure curve, double error) {}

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

    /** Walks downhill in the atoms and in the bound by turns, leaving the atoms alone if the user gave them. */
    CurveDefaults.Choice choose(OptionalInt givenAtoms) {
        Trial best = trials.computeIfAbsent(new Setting(givenAtoms.orElseGet(this::firstAtoms), 0), this::trial);
        for (int round = 0; round < 2; round++) {
            if (givenAtoms.isEmpty()) {
                best = walk(walk(best, -1, 0), 1, 0);
            }
            if (family.hasBound()) {
                best = walk(walk(best, 0, -1), 0, 1);
            }
        }
        return new CurveDefaults.Choice(best.setting.atoms, best.bound, List.of(best.curve));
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

    private Trial walk(Trial start, int atomsWay, int boundWay) {
        Trial best = start;
        Setting setting = start.setting;
        for (int misses = 0; misses < PATIENCE && run.mayContinue(); ) {
            int atoms = atomsWay == 0
                    ? setting.atoms
                    : allowed(setting.atoms * Math.pow(ATOMS_STEP, atomsWay) + atomsWay / 3.0);
            setting = new Setting(atoms, Math.max(-MOST_NOTCHES, Math.min(MOST_NOTCHES, setting.notches + boundWay)));
            Trial next = trials.computeIfAbsent(setting, this::trial);
            boolean better = next.error < BETTER * best.error;
            best = better ? next : best;
            misses = better ? 0 : misses + 1;
        }
        return best;
    }

    private Trial trial(Setting setting) {
        double[][] sites = sites(setting.atoms);
        double noise = pilot.scatter().noise();
        double step = PLAY * Math.max(noise, 0.125 * course.length() / setting.atoms);
        double play = step / (Vectors.pathLength(sites) + step);
        double bound = family.bound(sites, setting.notches, play);
        Fit fit = fit(family.shape(setting.atoms, bound), sites);
        double price = ATOM_PRICE * course.length() * course.length()
                + SHARED * pilot.scatter().residual() / pilot.count();
        return new Trial(
                setting,
                Math.min(bound, family.bound(fit.atoms(), 0.1, play)),
                Measure.of(fit.sites(), fit.sums().masses()),
                error(Polyline.through(fit.atoms())) + price * setting.atoms);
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
