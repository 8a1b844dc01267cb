package dev.kantor.transport.sinkhorn;

import dev.kantor.kernels.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;

/** Newton's direction from the last Hessian, corrected since by BFGS in its two-loop form (Nocedal, 1980). */
final class QuasiNewton {
    private static final double LEAST_DAMPING = 1e-10;

    private final double temperature;
    private final UnaryOperator<double[]> newton;
    private final List<Lesson> lessons = new ArrayList<>();

    /** Damps each atom by its own excess, so that a Newton step moves no potential by more than {@code reach} temperatures. */
    QuasiNewton(SemiDual dual, SemiDual.Evaluation point, double reach) {
        temperature = dual.temperature;
        double[] damping = point.excess();
        Arrays.setAll(
                damping,
                i -> Math.abs(damping[i]) / reach
                        + LEAST_DAMPING * (dual.sides.masses[i] + CentredMeasures.NEGLIGIBLE));
        newton = point.hessian().orElseThrow().inverse(damping);
    }

    /** A step that did not halve the error gives no update: the dual is not nearly quadratic there. */
    void learn(SemiDual.Evaluation from, SemiDual.Evaluation to) {
        Lesson lesson = new Lesson(from, to);
        if (lesson.product > 0 && to.error() < from.error() / 2) {
            lessons.add(lesson);
        }
    }

    /** The change of potentials that should remove this excess. */
    double[] curing(double[] excess) {
        double[] rest = excess.clone();
        double[] weights = new double[lessons.size()];
        for (int k = weights.length - 1; k >= 0; k--) {
            Lesson lesson = lessons.get(k);
            weights[k] = Vectors.dot(lesson.step, rest) / lesson.product;
            Vectors.addTo(rest, -weights[k], lesson.fall);
        }
        double[] direction = Vectors.scaled(newton.apply(rest), temperature);
        for (int k = 0; k < weights.length; k++) {
            Lesson lesson = lessons.get(k);
            Vectors.addTo(direction, weights[k] - Vectors.dot(lesson.fall, direction) / lesson.product, lesson.step);
        }
        return direction;
    }

    /** A step of the potentials, and the fall of the excess that it brought. */
    private static final class Lesson {
        final double[] step;
        final double[] fall;
        final double product;

        Lesson(SemiDual.Evaluation from, SemiDual.Evaluation to) {
            step = to.duals().clone();
            fall = from.received().clone();
            Vectors.addTo(step, -1, from.duals());
            Vectors.addTo(fall, -1, to.received());
            product = Vectors.dot(step, fall);
        }
    }
}
