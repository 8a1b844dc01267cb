package dev.kantor.domains.curves;

import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.kernels.graph.GraphSearch;
import dev.kantor.kernels.graph.ParameterSearch;
import dev.kantor.kernels.graph.Pilot;
import dev.kantor.kernels.graph.ShapeFamily;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;

/** Settles the arguments of each curve domain from the path of a {@link GraphSearch}. Given ones are always kept. */
final class CurveDefaults {
    private CurveDefaults() {}

    /**
     * A curve's settled arguments, in standard units.
     *
     * @param bound ignored by a monotone curve, and by a curvature that has a penalty
     * @param starts the curve for which they were chosen, if any was chosen
     */
    record Settled(int atoms, double bound, List<Measure> starts) {}

    /** The path is sought even if both arguments are given, so that those which a fit printed repeat that fit. */
    static LengthShape forLength(Task task, Run run) {
        Pilot pilot = GraphSearch.of(task, run).path();
        ParameterSearch.Choice choice = ParameterSearch.choose(
                pilot,
                (start, bound) -> new LengthShape(start.atoms().size(), bound, List.of()),
                task.arguments().integer(CurveShape.ATOMS),
                task.arguments().number(CurveShape.BOUND),
                run);
        Measure start = choice.start().atoms();
        return new LengthShape(start.size(), choice.bound(), List.of(start), choice.isTrusted(), pilot.notes());
    }

    static Settled forRatio(Task task, Run run) {
        return choose(task, new RatioFamily(), task.arguments().number(CurveShape.BOUND), run);
    }

    static Settled forCurvature(Task task, Run run) {
        OptionalDouble penalty = task.arguments().number(CurvatureShape.PENALTY);
        OptionalDouble given = penalty.isPresent() ? penalty : task.arguments().number(CurveShape.BOUND);
        return choose(task, new CurvatureFamily(run), given, run);
    }

    static Settled forMonotone(Task task, MonotoneSigns signs, Run run) {
        return choose(task, new MonotoneFamily(signs), OptionalDouble.of(0), run);
    }

    private static Settled choose(Task task, ShapeFamily family, OptionalDouble bound, Run run) {
        OptionalInt atoms = task.arguments().integer(CurveShape.ATOMS);
        if (atoms.isPresent() && bound.isPresent()) {
            return new Settled(atoms.getAsInt(), bound.getAsDouble(), List.of());
        }
        ParameterSearch.Choice choice =
                ParameterSearch.choose(GraphSearch.of(task, run).path(), family, atoms, bound, run);
        Measure start = choice.start().atoms();
        return new Settled(start.size(), choice.bound(), List.of(start));
    }

    private record RatioFamily() implements ShapeFamily {
        @Override
        public Shape shape(Estimate start, double bound) {
            int atoms = start.atoms().size();
            return new RatioShape(atoms, Math.max(bound, RatioShape.leastRatio(atoms)), List.of());
        }

        @Override
        public double bound(Estimate atoms, double steps, double share) {
            double[][] points = atoms.atoms().points();
            return Math.max(RatioShape.leastRatio(points.length), RatioShape.ratio(points) * Math.exp(steps * share));
        }
    }

    private record CurvatureFamily(Run run) implements ShapeFamily {
        private static final double STEP = 1.3;
        private static final double STRAIGHT = 1e-14;

        @Override
        public Shape shape(Estimate start, double bound) {
            return CurvatureShape.bounded(start.atoms().size(), bound, List.of(), run);
        }

        @Override
        public double bound(Estimate atoms, double steps, double share) {
            double curvature = CurvatureShape.curvature(atoms.atoms().points());
            return curvature < STRAIGHT ? 0 : curvature * Math.pow(STEP, steps);
        }
    }

    private record MonotoneFamily(MonotoneSigns signs) implements ShapeFamily {
        @Override
        public Shape shape(Estimate start, double bound) {
            return new MonotoneShape(start.atoms().size(), signs, List.of());
        }

        @Override
        public double bound(Estimate atoms, double steps, double share) {
            return 0;
        }

        @Override
        public boolean runsBackwards(double[][] path) {
            double rise = 0;
            for (int k = 0; k < path[0].length; k++) {
                double step = signs.sign(k) * (path[path.length - 1][k] - path[0][k]);
                rise += step * Math.abs(step);
            }
            return rise < 0;
        }
    }
}
