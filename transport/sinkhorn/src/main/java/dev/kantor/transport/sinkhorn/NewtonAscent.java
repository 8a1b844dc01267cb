package dev.kantor.transport.sinkhorn;

import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/** Maximises the {@link SemiDual} at one temperature, by damped Newton steps with a line search. */
final class NewtonAscent {
    private static final int MOST_STEPS = 300;
    private static final int MOST_TRIALS = 60;
    private static final double FLATTENED = 0.9;
    private static final double OVERSHOT = 0.3;
    private static final double ROUNDING = 1e-13;

    // How far a step may move a potential, in temperatures. It follows the lengths that the line search accepts.
    private static final double FIRST_REACH = 8;
    private static final double MOST_REACH = 1e6;

    // The Hessian is measured again after a step that leaves more than this share of the error.
    private static final double BRISK = 0.1;

    // An atom's mass is grossly wrong if it is out by this factor.
    private static final double GROSS = 3;

    private final SemiDual dual;
    private final Run run;
    private double reach = FIRST_REACH;

    NewtonAscent(SemiDual dual, Run run) {
        this.dual = dual;
        this.run = run;
    }

    /** Stops at the tolerance, or when time, steps or digits run out. */
    SemiDual.Evaluation from(double[] duals, double tolerance) {
        SemiDual.Evaluation point = dual.at(duals, true);
        QuasiNewton directions = new QuasiNewton(dual, point, reach);
        boolean brisk = true;
        for (int step = 0; step < MOST_STEPS && point.error() > tolerance && run.mayContinue(); step++) {
            Optional<SemiDual.Evaluation> scaled =
                    step % 2 == 0 ? rescaled(point, point.error() / GROSS / (1 + step)) : Optional.empty();
            Optional<SemiDual.Evaluation> next =
                    scaled.isPresent() ? scaled : along(point, directions.curing(point.excess()), !brisk);
            if (next.isEmpty()) {
                break;
            }
            if (next.get().hessian().isPresent()) {
                directions = new QuasiNewton(dual, next.get(), reach);
            } else {
                directions.learn(point, next.get());
            }
            brisk = next.get().error() < BRISK * point.error();
            point = next.get();
        }
        return point;
    }

    // Sinkhorn's own step, for gross errors: a quadratic model would undo one factor of e at a time.
    private Optional<SemiDual.Evaluation> rescaled(SemiDual.Evaluation point, double bearable) {
        double[] received = point.received();
        double[] masses = dual.sides.masses;
        int[] wrong = IntStream.range(0, masses.length)
                .filter(i -> received[i] > GROSS * masses[i]
                        || GROSS * (received[i] + CentredMeasures.NEGLIGIBLE) < masses[i])
                .toArray();
        if (Arrays.stream(wrong)
                        .mapToDouble(i -> Math.abs(received[i] - masses[i]))
                        .sum()
                <= bearable) {
            return Optional.empty();
        }
        double[] duals = dual.admitting(point.duals(), i -> received[i] == 0 && masses[i] > CentredMeasures.NEGLIGIBLE);
        for (int i : wrong) {
            duals[i] += received[i] == 0 ? 0 : dual.temperature * (Math.log(received[i]) - dual.sides.logMasses[i]);
        }
        return Optional.of(dual.at(duals, true));
    }

    // Wolfe's conditions. The dual is concave, so a point at which it still rises is higher whatever rounding says.
    private Optional<SemiDual.Evaluation> along(SemiDual.Evaluation start, double[] direction, boolean withHessian) {
        double first = Vectors.dot(start.excess(), direction);
        double floor = start.value() - ROUNDING * (dual.sides.spread() + Math.abs(start.value()));
        double low = 0;
        double high = Double.POSITIVE_INFINITY;
        double length = 1;
        for (int trial = 0; trial < MOST_TRIALS && first > 0 && run.mayContinue(); trial++) {
            double[] duals = start.duals().clone();
            Vectors.addTo(duals, length, direction);
            SemiDual.Evaluation point = dual.at(duals, withHessian);
            double slope = Vectors.dot(point.excess(), direction);
            if (slope > FLATTENED * first) {
                low = length;
            } else if (slope >= 0 || (slope > -2 * first && point.value() >= floor)) {
                boolean timid = length >= 1 && slope > -OVERSHOT * first;
                reach = Math.max(1, Math.min(MOST_REACH, reach * length * (timid ? 2 : 1)));
                return Optional.of(point);
            } else {
                high = length;
            }
            length = Double.isInfinite(high) ? 4 * length : low + (high - low) / (low == 0 ? 4 : 2);
        }
        return Optional.empty();
    }
}
