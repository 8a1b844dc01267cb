package dev.kantor.relations.intermediate;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import java.util.List;
import java.util.OptionalDouble;
import org.osgi.service.component.annotations.Component;

/**
 * Wiesel and Zhang's inequality, for every measure within Wasserstein distance {@code R √E|x|²} of the lower one. About the
 * upper mean, that is so exactly when some coupling has {@code E<x, c − x> ≥ R √(E|x|² E|c − x|²)}, where {@code c} is the
 * mean of an atom's rows. The proof is in docs/intermediate.md.
 *
 * <p>The margin is the room that the witness leaves in Wiesel and Zhang's inequality. The least room among all measures
 * within the radius is at least a positive margin, and at most a negative one.
 */
@Component
public final class IntermediateDominance implements DominanceRelation {
    private static final String RADIUS = "radius";
    private static final double USUAL_RADIUS = 0.5;

    private static final String PROVED =
            "Under the coupling, the drift from the atoms to their rows' means points outwards,"
                    + " at an angle whose cosine is at least the radius.";

    @Override
    public String id() {
        return "intermediate";
    }

    @Override
    public String description() {
        return "Between Kantorovich dominance, at radius 0, and convex order, at radius 1.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.fraction(
                RADIUS, "How strict the relation is, from 0 (kantorovich) to 1 (convex); 0.5 when left out."));
    }

    @Override
    public int priority() {
        return 3;
    }

    @Override
    public Kind kind() {
        return Kind.INTERMEDIATE;
    }

    @Override
    public OptionalDouble radius(Run run) {
        return OptionalDouble.of(run.arguments().number(RADIUS).orElse(USUAL_RADIUS));
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        double radius = radius(run).orElseThrow();
        Drifts drifts = new Drifts(lower, upper, run);
        RadiusSearch search = new RadiusSearch(drifts, radius, run);
        search.run();
        double margin = search.best().drift().margin(radius);
        Verdict verdict = search.holds()
                ? Verdict.of(Outcome.HOLDS, margin, PROVED)
                        .withCoupling(search.best().coupling())
                : search.refutation()
                        .map(found -> refuted(drifts, found))
                        .orElseGet(() -> Verdict.of(Outcome.UNDECIDED, margin, limit(drifts, run)));
        return search.proved() < 0 ? verdict : verdict.withLargestRadius(search.proved(), search.bound());
    }

    @Override
    public Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        double radius = radius(run).orElseThrow();
        Drifts drifts = new Drifts(lower, upper, run);
        Split drift = drifts.split(drifts.of(coupling));
        Verdict verdict = drift.proves(radius, run.tolerance())
                ? Verdict.of(Outcome.HOLDS, drift.margin(radius), PROVED).withCoupling(coupling)
                : Verdict.of(
                        Outcome.UNDECIDED,
                        drift.margin(radius),
                        "Under this coupling, the cosine between the atoms and their drift is below the radius.");
        return radius < 1 && drift.spread() > 0 ? verdict.withLargestMultiple(drift.largestMultiple(radius)) : verdict;
    }

    private static Verdict refuted(Drifts drifts, RadiusSearch.Refutation found) {
        Verdict verdict = Verdict.of(
                Outcome.FAILS, found.margin, "A measure within the radius breaks Wiesel and Zhang's inequality.");
        // A continuous measure is displaced to another continuous one, which atoms cannot describe.
        return drifts.hidesVariance() ? verdict : verdict.withMeasure(drifts.measure(found.displaced));
    }

    private static String limit(Drifts drifts, Run run) {
        if (!run.mayContinue()) {
            return "The time ran out before either witness was found.";
        }
        return drifts.hidesVariance()
                ? "The atoms do not prove it, and the variance that they hide might make up the difference."
                : "The search ran out of steps or of digits before either witness was found."
                        + " A radius farther from the largest is easier to decide, and so is any with an exact backend.";
    }
}
