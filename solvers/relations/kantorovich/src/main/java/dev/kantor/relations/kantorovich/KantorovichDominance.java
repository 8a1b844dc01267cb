package dev.kantor.relations.kantorovich;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.api.Verdict;
import dev.kantor.api.Verdict.Outcome;
import dev.kantor.kernels.Vectors;
import org.osgi.service.component.annotations.Component;

/**
 * The Kantorovich dominance of Hiew, Lim, Pass and Cruz de Souza: about the upper measure's mean, some coupling has
 * {@code E<x, y> ≥ E|x|²}.
 *
 * <p>The margin is {@code 2 (E<x, y> − E|x|²)}, which is the upper variance less {@code E|x|²} and the coupling's cost.
 * Any coupling can prove the relation. Only a bound on all couplings can refute it, and that bound is computed here
 * from the backend's potentials, not taken on trust.
 */
@Component
public final class KantorovichDominance implements DominanceRelation {
    private static final String PROVED =
            "Under the coupling, the mean inner product of the two measures reaches the lower one's second moment.";
    private static final String REFUTED = "No coupling's mean inner product reaches the lower measure's second moment:"
            + " the convex function whose slopes are the lower atoms has a smaller mean under the upper measure than"
            + " its pieces have at their own atoms.";

    @Override
    public String id() {
        return "kantorovich";
    }

    @Override
    public String description() {
        return "Kantorovich dominance: the fit's variance plus its squared distance to the data is at most the data's"
                + " variance.";
    }

    @Override
    public int priority() {
        return 100;
    }

    @Override
    public Kind kind() {
        return Kind.KANTOROVICH;
    }

    @Override
    public Verdict test(Estimate lower, Measure upper, Run run) {
        Transport transport = run.transport(TransportProblem.of(lower.atoms(), upper));
        Moments moments = Moments.of(lower, upper, transport.coupling(), run);
        if (moments.margin() >= -run.tolerance()) {
            return moments.verdict(Outcome.HOLDS, PROVED).withCoupling(transport.coupling());
        }
        DualBound bound = new DualBound(lower.atoms(), upper, transport.potentials());
        double greatest = bound.greatestCorrelation(run);
        // By Cauchy and Schwarz, the part of the lower measure that its atoms do not show adds no more than this.
        double hidden = Math.sqrt(lower.hiddenVariance() * upper.variance());
        if (moments.marginAt(greatest + hidden) < -run.tolerance()) {
            return moments.verdict(Outcome.FAILS, REFUTED).withFunction(bound.function());
        }
        return moments.verdict(
                Outcome.UNDECIDED,
                moments.marginAt(greatest) < -run.tolerance()
                        ? "The atoms do not prove it, and the variance that they hide might make up the difference."
                        : "The coupling does not prove it, but a better one might; an exact backend decides.");
    }

    @Override
    public Verdict certify(Estimate lower, Measure upper, Coupling coupling, Run run) {
        Moments moments = Moments.of(lower, upper, coupling, run);
        return moments.margin() >= -run.tolerance()
                ? moments.verdict(Outcome.HOLDS, PROVED).withCoupling(coupling)
                : moments.verdict(
                        Outcome.UNDECIDED,
                        "Under this coupling, the mean inner product falls short of the lower measure's second moment.");
    }

    /** {@code E<x, y>} under a coupling, and {@code E|x|²} with its hidden part, both about the upper mean. */
    private record Moments(double correlation, double secondMoment) {
        static Moments of(Estimate lower, Measure upper, Coupling coupling, Run run) {
            double[] centre = upper.mean(run);
            double[] mean = lower.mean();
            return new Moments(
                    lower.correlation(coupling, upper, run) - Vectors.dot(mean, centre),
                    lower.variance() + Vectors.squaredDistance(mean, centre));
        }

        double margin() {
            return marginAt(correlation);
        }

        double marginAt(double innerProduct) {
            return 2 * (innerProduct - secondMoment);
        }

        Verdict verdict(Outcome outcome, String reason) {
            Verdict verdict = Verdict.of(outcome, margin(), reason);
            double multiple = correlation / secondMoment;
            return Double.isFinite(multiple) ? verdict.withLargestMultiple(Math.max(0, multiple)) : verdict;
        }
    }
}
