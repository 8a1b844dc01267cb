package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.Estimate;
import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.SparseCoupling;
import dev.kantor.api.Verdict;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.stream.RowSums;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Certifies the answer for a summary against the rows themselves, from the sums of a last pass over them.
 *
 * <p>Each row is shared among the atoms as its cell was, or is projected on the subspace. The marginals, the cost and
 * the relation under that coupling depend on the rows only through those sums. Everything is measured on the numbers
 * that will be saved, in the standard units of the rows.
 */
final class StreamCertifier {
    private final FitPlan plan;
    private final Fit ofSummary;
    private final Model model;
    private final double[] origin;
    private final double[] meanOffset;
    private final double variance;
    private final double[] factors;
    private final Measure points;

    /** The sums, and the points that stand for them, are of offsets from {@code origin}. */
    StreamCertifier(SummaryFit summary, double[] origin, RowSums sums, Measure offsets) {
        plan = summary.plan();
        ofSummary = summary.fit();
        model = ofSummary.model();
        this.origin = origin;
        meanOffset = sums.meanOffset();
        double[] divisors = model.divisors();
        double[] variances = sums.variances();
        double total = IntStream.range(0, divisors.length)
                .mapToDouble(k -> variances[k] / divisors[k] / divisors[k])
                .sum();
        if (total == 0) {
            throw rejected("they are all the same point");
        }
        variance = total;
        factors = Arrays.stream(divisors)
                .map(divisor -> 1 / (divisor * Math.sqrt(total)))
                .toArray();
        points = offsets.mapped(meanOffset, factors);
    }

    /** The summary's model with the explained variance and the certificate of the rows, or an {@link UncertifiedException}. */
    Model.Builder certified() {
        Measure atoms = model.factors()
                .map(this::projections)
                .orElseGet(() -> Measure.of(
                        Arrays.stream(model.atoms()).map(this::standard).toArray(double[][]::new), model.weights()));
        Coupling coupling = model.factors().isPresent()
                ? SparseCoupling.ofLabels(
                        points.size(), IntStream.range(0, points.size()).toArray(), points)
                : sharedAsBefore();
        Certificate before = model.certificate();
        Run run = plan.run().toBuilder()
                .resolution(before.tolerance() - Run.TOLERANCE)
                .build();
        CouplingAudit audit = CouplingAudit.of(coupling, atoms, points, run);
        if (!audit.isCoupling()) {
            throw rejected("its coupling misses the marginals by " + Numbers.brief(audit.marginalError()));
        }
        Verdict verdict = PluginCall.of(
                plan.relation(), () -> plan.relation().plugin().certify(Estimate.of(atoms), points, coupling, run));
        if (!verdict.holds()) {
            throw rejected("the " + model.relation() + " relation is not shown to hold (margin "
                    + Numbers.brief(verdict.margin()) + ")");
        }
        // A row's squared distance to an atom is, on average, its cell's plus the variance within the cell.
        double cost = audit.cost() + Math.max(0, 1 - points.variance());
        return model.toBuilder()
                .explained(atoms.variance())
                .figures(model.figures().stream()
                        .map(figure -> withCost(figure, cost))
                        .toList())
                .certificate(new Certificate(
                        before.constraints(),
                        verdict.margin(),
                        verdict.reason(),
                        audit.marginalError(),
                        cost * variance,
                        variance,
                        before.tolerance()));
    }

    /** Each cell's rows, as they weigh now, in the shares that the summary's coupling gave the cell. */
    private Coupling sharedAsBefore() {
        Coupling before = ofSummary.coupling();
        Measure cells = ofSummary.data().rows();
        return new Coupling() {
            @Override
            public int atoms() {
                return before.atoms();
            }

            @Override
            public int rows() {
                return before.rows();
            }

            @Override
            public void forEach(int from, int to, Visitor visitor) {
                before.forEach(
                        from,
                        to,
                        (atom, cell, mass) -> visitor.visit(atom, cell, mass / cells.mass(cell) * points.mass(cell)));
            }
        };
    }

    private Measure projections(Factors basis) {
        double[] centre = standard(model.mean());
        double[][] axes = basis.vectors();
        Measure.Builder projections = Measure.builder(centre.length);
        for (int j = 0; j < points.size(); j++) {
            double[] point = points.point(j);
            double[] projection = centre.clone();
            for (double[] axis : axes) {
                double score = Points.dot(axis, point) - Points.dot(axis, centre);
                Arrays.setAll(projection, k -> projection[k] + score * axis[k]);
            }
            projections.add(projection, points.mass(j));
        }
        return projections.build();
    }

    private double[] standard(double[] point) {
        return IntStream.range(0, point.length)
                .mapToDouble(k -> (point[k] - origin[k] - meanOffset[k]) * factors[k])
                .toArray();
    }

    private static Figure withCost(Figure figure, double cost) {
        return figure.name().equals(Summary.EXPLAINED_BY_DISTANCE)
                ? new Figure(figure.name(), figure.label(), figure.unit(), List.of(List.of(1 - cost)))
                : figure;
    }

    private static UncertifiedException rejected(String why) {
        return new UncertifiedException("The answer for the summary was rejected by the last pass over the rows: " + why
                + ". If the rows can change from one reading to the next, save them first.");
    }
}
