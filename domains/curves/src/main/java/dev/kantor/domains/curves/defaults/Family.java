package dev.kantor.domains.curves.defaults;

import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.domains.curves.CurvatureShape;
import dev.kantor.domains.curves.LengthShape;
import dev.kantor.domains.curves.MonotoneShape;
import dev.kantor.domains.curves.MonotoneSigns;
import dev.kantor.domains.curves.RatioShape;
import dev.kantor.kernels.Vectors;
import java.util.List;

/** The shapes of one curve domain, as its arguments vary. */
interface Family {
    Shape shape(int atoms, double bound);

    /**
     * A bound near the one that these atoms just meet.
     *
     * @param notches how much looser, or if negative tighter, in steps that change a fit a little
     * @param play the share by which one notch may lengthen the curve
     */
    double bound(double[][] atoms, double notches, double play);

    default boolean hasBound() {
        return true;
    }

    /** Whether a path must be turned round before it can be a member. */
    default boolean runsBackwards(double[][] path) {
        return false;
    }

    record Length() implements Family {
        @Override
        public Shape shape(int atoms, double bound) {
            return new LengthShape(atoms, bound, List.of());
        }

        @Override
        public double bound(double[][] atoms, double notches, double play) {
            return Vectors.pathLength(atoms) * Math.exp(notches * play);
        }
    }

    record Ratio() implements Family {
        @Override
        public Shape shape(int atoms, double bound) {
            return new RatioShape(atoms, Math.max(bound, RatioShape.leastRatio(atoms)), List.of());
        }

        @Override
        public double bound(double[][] atoms, double notches, double play) {
            return Math.max(RatioShape.leastRatio(atoms.length), RatioShape.ratio(atoms) * Math.exp(notches * play));
        }
    }

    record Curvature(Run run) implements Family {
        private static final double NOTCH = 1.3;
        private static final double STRAIGHT = 1e-14;

        @Override
        public Shape shape(int atoms, double bound) {
            return CurvatureShape.bounded(atoms, bound, List.of(), run);
        }

        @Override
        public double bound(double[][] atoms, double notches, double play) {
            double curvature = CurvatureShape.curvature(atoms);
            return curvature < STRAIGHT ? 0 : curvature * Math.pow(NOTCH, notches);
        }
    }

    record Rising(MonotoneSigns directions) implements Family {
        @Override
        public Shape shape(int atoms, double bound) {
            return new MonotoneShape(atoms, directions, List.of());
        }

        @Override
        public double bound(double[][] atoms, double notches, double play) {
            return 0;
        }

        @Override
        public boolean hasBound() {
            return false;
        }

        @Override
        public boolean runsBackwards(double[][] path) {
            double rise = 0;
            for (int k = 0; k < path[0].length; k++) {
                double step = directions.sign(k) * (path[path.length - 1][k] - path[0][k]);
                rise += step * Math.abs(step);
            }
            return rise < 0;
        }
    }
}
