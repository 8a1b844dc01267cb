package dev.kantor.solvers.socp;

import com.joptimizer.functions.BarrierFunction;
import dev.kantor.api.Run;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/**
 * The barrier {@code −m log(m − Σ |x_i|²) − Σ log(a_i² − |x_(i+1) − x_i|²)}, over the atoms' coordinates followed by the
 * segments' allowances {@code a}. Each segment touches only its own few variables, where JOptimizer's barrier for
 * general cones would multiply full matrices for every one.
 *
 * <p>The ball weighs as much as the segments. With a weight of one they press the path against it, and Newton's steps
 * crawl along its surface.
 */
final class PathBarrier implements BarrierFunction {
    private final int atoms;
    private final int dimension;
    private final int coordinates;
    private final Run run;

    PathBarrier(int atoms, int dimension, Run run) {
        this.atoms = atoms;
        this.dimension = dimension;
        this.coordinates = atoms * dimension;
        this.run = run;
    }

    /** The variables for these atoms, with the same allowance for every segment. */
    double[] variables(double[][] points, double allowance) {
        double[] variables = new double[getDim()];
        Arrays.setAll(variables, v -> v < coordinates ? points[v / dimension][v % dimension] : allowance);
        return variables;
    }

    double[][] atoms(double[] variables) {
        double[][] points = new double[atoms][];
        Arrays.setAll(points, i -> Arrays.copyOfRange(variables, i * dimension, (i + 1) * dimension));
        return points;
    }

    @Override
    public int getDim() {
        return coordinates + atoms - 1;
    }

    /** Not a number outside the cones, which is how JOptimizer learns of their boundary. */
    @Override
    public double value(double[] variables) {
        double ball = ballRoom(variables);
        double value = ball > 0 ? -atoms * Math.log(ball) : Double.NaN;
        for (int segment = 0; segment < atoms - 1; segment++) {
            double room = coneRoom(variables, segment);
            value -= room > 0 && variables[coordinates + segment] > 0 ? Math.log(room) : Double.NaN;
        }
        return value;
    }

    @Override
    public double[] gradient(double[] variables) {
        double[] gradient = ballGradient(variables);
        for (int segment = 0; segment < atoms - 1; segment++) {
            int[] places = places(segment);
            double[] local = coneGradient(variables, segment);
            for (int p = 0; p < places.length; p++) {
                gradient[places[p]] += local[p];
            }
        }
        return gradient;
    }

    /** The Hessian of {@code −log q} is the outer square of its gradient, less the Hessian of {@code q} over {@code q}. */
    @Override
    public double[][] hessian(double[] variables) {
        run.checkCancelled();
        double[] ball = ballGradient(variables);
        double[][] hessian = new double[ball.length][];
        Arrays.setAll(hessian, v -> Vectors.scaled(ball, ball[v] / atoms));
        double bend = 2 * atoms / ballRoom(variables);
        for (int v = 0; v < coordinates; v++) {
            hessian[v][v] += bend;
        }
        for (int segment = 0; segment < atoms - 1; segment++) {
            addCone(variables, segment, hessian);
        }
        return hessian;
    }

    /** The ball counts by its weight, and each cone twice. */
    @Override
    public double getDualityGap(double weight) {
        return (3 * atoms - 2) / weight;
    }

    @Override
    public BarrierFunction createPhase1BarrierFunction() {
        throw new UnsupportedOperationException("the cone program starts strictly inside");
    }

    @Override
    public double calculatePhase1InitialFeasiblePoint(double[] point, double tolerance) {
        throw new UnsupportedOperationException("the cone program starts strictly inside");
    }

    private void addCone(double[] variables, int segment, double[][] hessian) {
        int[] places = places(segment);
        double[] local = coneGradient(variables, segment);
        for (int p = 0; p < places.length; p++) {
            for (int q = 0; q < places.length; q++) {
                hessian[places[p]][places[q]] += local[p] * local[q];
            }
        }
        double bend = 2 / coneRoom(variables, segment);
        for (int from = segment * dimension; from < (segment + 1) * dimension; from++) {
            int to = from + dimension;
            hessian[from][from] += bend;
            hessian[to][to] += bend;
            hessian[from][to] -= bend;
            hessian[to][from] -= bend;
        }
        hessian[coordinates + segment][coordinates + segment] -= bend;
    }

    /** A segment's variables: its two ends, then its allowance. */
    private int[] places(int segment) {
        int[] places = new int[2 * dimension + 1];
        Arrays.setAll(places, p -> p < 2 * dimension ? segment * dimension + p : coordinates + segment);
        return places;
    }

    private double[] coneGradient(double[] variables, int segment) {
        double bend = 2 / coneRoom(variables, segment);
        double[] local = new double[2 * dimension + 1];
        for (int k = 0; k < dimension; k++) {
            local[dimension + k] = bend * step(variables, segment, k);
            local[k] = -local[dimension + k];
        }
        local[2 * dimension] = -bend * variables[coordinates + segment];
        return local;
    }

    private double[] ballGradient(double[] variables) {
        double[] gradient = Vectors.scaled(variables, 2 * atoms / ballRoom(variables));
        Arrays.fill(gradient, coordinates, gradient.length, 0);
        return gradient;
    }

    private double coneRoom(double[] variables, int segment) {
        double room = variables[coordinates + segment] * variables[coordinates + segment];
        for (int k = 0; k < dimension; k++) {
            room -= step(variables, segment, k) * step(variables, segment, k);
        }
        return room;
    }

    private double ballRoom(double[] variables) {
        double room = atoms;
        for (int v = 0; v < coordinates; v++) {
            room -= variables[v] * variables[v];
        }
        return room;
    }

    private double step(double[] variables, int segment, int column) {
        return variables[(segment + 1) * dimension + column] - variables[segment * dimension + column];
    }
}
