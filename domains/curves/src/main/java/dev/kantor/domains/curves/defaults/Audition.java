package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Descent;
import dev.kantor.kernels.search.Effort;
import dev.kantor.kernels.search.Fit;
import dev.kantor.kernels.search.Polyline;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
    private static final double PLAY = 0.7;
    private static final int MOST_NOTCHES = 12;
    private static final Effort EFFORT = new Effort(20, 2e-5);

    /** The error, as a share of the variance, that an atom must save even where there is no noise. */
    private static final double ATOM_PRICE = 1e-7;
    private static final double SHARED = 0.25;

    private record Setting(int atoms, int notches) {}

    private record Trial(Setting setting, double bound, Measure curve, double error) {}

    private final Pilot pilot;
    private final Polyline course;
    private final Measure clean;
    private final Family family;
    private final OptionalDouble givenBound;
    private final Run run;
    private final Map<Setting, Trial> trials = new HashMap<>();

    Audition(Pilot pilot, Family family, OptionalDouble givenBound, Run run) {
        this.pilot = pilot;
        this.family = family;
        this.givenBound = givenBound;
        this.run = run;
        course = family.runsBackwards(pilot.curve().vertices()) ? pilot.curve().reversed() : pilot.curve();
        clean = pilot.denoised();
    }

    /** Walks downhill in the bound and in the atoms by turns, leaving alone whichever the user gave. */
    CurveDefaults.Choice choose(OptionalInt givenAtoms) {
        Trial best = trial(new Setting(givenAtoms.orElseGet(this::firstAtoms), 0));
        for (int round = 0; round < 2; round++) {
            if (givenAtoms.isEmpty()) {
                best = walk(walk(best, -1, 0), 1, 0);
            }
            if (givenBound.isEmpty()) {
                best = walk(walk(best, 0, -1), 0, 1);
            }
        }
        return new CurveDefaults.Choice(best.setting.atoms, best.bound, List.of(best.curve));
    }

    // Atoms four deviations apart gain nothing by leaving the curve.
    private int firstAtoms() {
        double spaced = pilot.curve().length() / (4 * pilot.scatter().noise());
        return allowed(Math.max(pilot.freedom(), Math.min(spaced, 3 * pilot.freedom() + Math.sqrt(pilot.count()))));
    }

    private int allowed(double atoms) {
        return (int) Math.max(2, Math.min(Math.min(MOST_ATOMS, pilot.rows().size()), Math.round(atoms)));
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
            if (next.error < best.error * (1 - 1e-3)) {
                best = next;
                misses = 0;
            } else {
                misses++;
            }
        }
        return best;
    }

    private Trial trial(Setting setting) {
        double[] masses = new double[setting.atoms];
        Arrays.fill(masses, 1.0 / masses.length);
        boolean free = family.shape(2, 2).fixedMasses().isEmpty();
        double[][] start = free ? course.quantising(clean, setting.atoms, run) : course.atomsFor(clean, masses, 0, run);
        double noise = pilot.scatter().noise();
        double play = PLAY * Math.max(noise / (pilot.curve().length() + noise), 0.125 / setting.atoms);
        double bound = givenBound.orElseGet(() -> family.bound(free ? course.quantising(clean, setting.atoms, run) : start, setting.notches, play));
        Fit fit = fit(family.shape(setting.atoms, bound), start);
        double[][] atoms = fit.atoms();
        double price = ATOM_PRICE + SHARED * pilot.scatter().residual() / pilot.count();
        return new Trial(
                setting,
                givenBound.orElseGet(() -> Math.min(bound, family.bound(atoms, 0, play) * (1 + play / 10))),
                Measure.of(Vectors.scaled(atoms, 1 / fit.dilation()), fit.sums().masses()),
                error(Polyline.through(atoms)) + price * setting.atoms);
    }

    // Kantorovich dominance dilates the rows until the slack is gone. One Newton step from the plain fit is near enough.
    private Fit fit(Shape shape, double[][] start) {
        Descent descent = new Descent(shape, pilot.rows(), run);
        Fit fit = descent.from(start, 1, EFFORT);
        double moment = fit.sums().secondMoment(fit.atoms());
        return shape.traits().contains(Trait.CONE) || moment == 0
                ? fit
                : descent.resume(fit, 1 + Math.max(0, 1.5 * fit.slack() / moment), EFFORT);
    }

    private double error(Polyline curve) {
        double[] positions = curve.locate(pilot.rows(), run);
        double error = 0;
        for (int j = 0; j < positions.length; j++) {
            double[] denoised = curve.at(Math.max(0, Math.min(curve.length(), positions[j])));
            error += pilot.scatter().weight(j) * Vectors.squaredDistance(denoised, clean.point(j));
        }
        return error;
    }
}
