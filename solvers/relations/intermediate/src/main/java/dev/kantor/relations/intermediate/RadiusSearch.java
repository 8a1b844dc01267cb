package dev.kantor.relations.intermediate;

import dev.kantor.api.Coupling;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import dev.kantor.relations.intermediate.Drifts.Extreme;
import dev.kantor.relations.intermediate.Drifts.Vertex;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.function.DoubleSupplier;

/**
 * Decides one radius and brackets the largest, by fully corrective Frank–Wolfe steps on {@code <x, d> − r |d|}.
 *
 * <p>The gradient at a drift {@code d} is the displaced measure {@code z = x − r d / |d|}, and a step costs one transport
 * to it. Either every drift has {@code <z, d> < 0}, and {@code z} refutes the radius, or the transport is a new vertex
 * for the {@link ActiveSet}. Every mixture on the way proves the radius of its own drift.
 */
final class RadiusSearch {
    /** The width at which the bracket is closed. */
    private static final double ACCURACY = 2e-5;

    /** The multiplications that go into a verdict, and then into the bracket. */
    private static final double WORK_FOR_VERDICT = 1e11;

    private static final double WORK_FOR_BRACKET = 3e9;

    /** Enough for a first bound on each side, whatever a transport costs. */
    private static final int FEWEST_TRANSPORTS = 4;

    /** Far more than a search needs, unless rounding makes it add and drop the same vertices. */
    private static final int STEPS_FOR_A_COORDINATE = 50;

    /** A radius near the lower end needs only small displacements, whose transports are the most alike. */
    private static final double TRIAL_SHARE = 0.25;

    /** The vertices that are kept for reuse hold about so many entries together. */
    private static final int KEPT_ENTRIES = 4_000_000;

    /** An inner product below this is rounding. */
    private static final double ROUNDING = 1e-14;

    /** A witness of holding. */
    record Proof(Coupling coupling, Split drift) {}

    /** A witness of failing: a measure that leaves the inequality at most this negative margin. */
    static final class Refutation {
        final double[] displaced;
        final double margin;

        Refutation(double[] displaced, double margin) {
            this.displaced = displaced;
            this.margin = margin;
        }
    }

    private final Drifts drifts;
    private final double radius;
    private final Run run;
    private final ActiveSet active;
    private final Deque<Vertex> known = new ArrayDeque<>();

    /** No drift has a greater inner product with the atoms. */
    private final double outwards;

    private Proof best;
    private Optional<Refutation> refutation = Optional.empty();
    private double proved = -1;
    private double bound = 1;
    private double work;

    RadiusSearch(Drifts drifts, double radius, Run run) {
        this.drifts = drifts;
        this.radius = radius;
        this.run = run;
        Extreme optimal = drifts.extreme(drifts.atoms());
        outwards = optimal.bound();
        active = new ActiveSet(drifts.atoms(), optimal.vertex());
        best = new Proof(active.coupling(), drifts.split(active.drift()));
        noteMixture();
        if (2 * outwards < -run.tolerance()) {
            refutation = Optional.of(new Refutation(drifts.atoms(), 2 * outwards));
        }
    }

    /** Searches until the radius is decided and the bracket is closed, or the work, the time or the digits run out. */
    void run() {
        if (proved < 0) {
            return;
        }
        advance(WORK_FOR_VERDICT, () -> holds() || refutation.isPresent() ? -1 : radius);
        advance(WORK_FOR_BRACKET, () -> bound - proved <= ACCURACY ? -1 : proved + TRIAL_SHARE * (bound - proved));
    }

    boolean holds() {
        return best.drift().proves(radius, run.tolerance());
    }

    /** The coupling that comes nearest to proving the radius, or proves it with most room. */
    Proof best() {
        return best;
    }

    Optional<Refutation> refutation() {
        return refutation;
    }

    /** The largest radius that a coupling proved; negative if none did. */
    double proved() {
        return proved;
    }

    /** No greater radius holds. */
    double bound() {
        return Math.max(bound, proved);
    }

    /** Steps at the radius that {@code trials} gives each time, until that is negative. */
    private void advance(double budget, DoubleSupplier trials) {
        double limit = work + Math.max(budget, FEWEST_TRANSPORTS * drifts.transportWork());
        long mostSteps = STEPS_FOR_A_COORDINATE * (drifts.atoms().length + 10L);
        for (long steps = 0; steps < mostSteps && work < limit && run.mayContinue(); steps++) {
            double trial = trials.getAsDouble();
            if (trial < 0 || !step(trial)) {
                return;
            }
        }
    }

    /** Returns whether anything was learnt. */
    private boolean step(double trial) {
        double reach = trial * drifts.spread();
        active.maximise(reach);
        work += 1e4 + drifts.atoms().length * (20.0 * active.size() + known.size());
        Split split = noteMixture();
        if (split.proves(trial, run.tolerance())) {
            proved = Math.max(proved, trial);
            return true;
        }
        double[] drift = active.drift();
        double[] displaced = drifts.atoms().clone();
        Vectors.addTo(displaced, -reach / split.length(), drift);
        double value = Vectors.dot(displaced, drift);
        Optional<Vertex> reused = known.stream()
                .max(Comparator.comparingDouble(vertex -> Vectors.dot(displaced, vertex.drift)))
                .filter(vertex -> Vectors.dot(displaced, vertex.drift) > Math.max(value / 2, value + ROUNDING));
        if (reused.isPresent() && active.add(reused.get())) {
            return true;
        }
        Extreme extreme = drifts.extreme(displaced);
        work += drifts.transportWork();
        boolean refuted = extreme.bound() < -ROUNDING;
        if (refuted) {
            noteRefutation(trial, displaced, extreme.bound());
        }
        return offer(extreme.vertex(), Vectors.dot(displaced, extreme.vertex().drift) - value) || refuted;
    }

    private boolean offer(Vertex vertex, double gain) {
        known.addFirst(vertex);
        if ((long) known.size() * drifts.rows() > KEPT_ENTRIES) {
            known.removeLast();
        }
        return gain > ROUNDING && active.add(vertex);
    }

    private Split noteMixture() {
        Split split = drifts.split(active.drift());
        proved = Math.max(proved, split.radius(run.tolerance()));
        boolean proves = split.proves(radius, run.tolerance());
        if (proves == holds() ? split.margin(radius) > best.drift().margin(radius) : proves) {
            best = new Proof(active.coupling(), split);
        }
        return split;
    }

    /** The greatest inner product is convex in the direction, so it is negative beyond its chord's zero. */
    private void noteRefutation(double trial, double[] displaced, double greatest) {
        double atAtoms = Math.max(0, outwards);
        bound = Math.min(bound, trial * atAtoms / (atAtoms - greatest));
        if (trial <= radius
                && refutation.filter(other -> other.margin <= 2 * greatest).isEmpty()) {
            refutation = Optional.of(new Refutation(displaced, 2 * greatest));
        }
    }
}
