package dev.kantor.domains.curves;

import dev.kantor.kernels.Vectors;

/**
 * The quadratic model of {@code cost + price × curvature} about a path, in the moves of its atoms.
 *
 * <p>A turn involves three atoms, so the matrix is block pentadiagonal and costs O(atoms × columns³). Its second
 * derivatives are those along {@link SegmentPath#moved}. Where they are not positive definite, Gauss–Newton's stand in. A segment that would become too short is held at the least length by a stiff quadratic penalty: an active set.
 *
 * <p>A force is minus half a gradient in the atoms.
 */
final class CurvatureModel {
    private static final double HOLDING_STIFFNESS = 1e6;
    private static final double LEAST_DAMPING = 1e-12;

    private final Targets frame;
    private final double shortest;
    private final int columns;
    private final BandMatrix matrix;
    private final boolean[] held;
    private final double[][] block;

    CurvatureModel(Targets frame, SegmentPath start, double shortest) {
        this.frame = frame;
        this.shortest = shortest;
        columns = frame.points()[0].length;
        matrix = new BandMatrix(frame.points().length, columns);
        block = new double[columns][columns];
        held = new boolean[start.segments()];
        for (int i = 0; i < held.length; i++) {
            held[i] = start.length(i) < 1.5 * shortest;
        }
    }

    /** The moves that minimise the model under the present active set. */
    double[][] moves(SegmentPath path, double price) {
        double[][] pulls = frame.centred(path.atoms());
        for (int i = 0; i < pulls.length; i++) {
            Vectors.addTo(pulls[i], -1, frame.points()[i]);
            pulls[i] = Vectors.scaled(pulls[i], -frame.weights()[i]);
        }
        boolean factored = factor(path, price, pulls, 1, LEAST_DAMPING);
        for (double damping = LEAST_DAMPING; !factored && Double.isFinite(damping); damping *= 100) {
            factored = factor(path, price, pulls, 0, damping);
        }
        double[][] bending = bendingForces(path, path);
        for (int i = 0; i < pulls.length; i++) {
            Vectors.addTo(pulls[i], price, bending[i]);
        }
        for (int i = 0; i < held.length; i++) {
            if (held[i]) {
                push(pulls, i, HOLDING_STIFFNESS * (shortest - path.length(i)), path.direction(i));
            }
        }
        return matrix.solve(pulls);
    }

    /** Holds the segments that these moves make too short and frees the rest. Returns whether anything changed. */
    boolean updateActiveSet(SegmentPath path, double[][] moves) {
        boolean changed = false;
        for (int i = 0; i < held.length; i++) {
            boolean tooShort = path.length(i) + path.stretch(moves, i) < shortest;
            changed |= tooShort != held[i];
            held[i] = tooShort;
        }
        return changed;
    }

    /** How the last {@link #moves} change under further forces. */
    double[][] response(double[][] forces) {
        return matrix.solve(forces);
    }

    /** Minus half the gradient of the curvature of {@code bent}, in moves of the atoms of the nearby {@code path}. */
    double[][] bendingForces(SegmentPath path, SegmentPath bent) {
        double[][] forces = new double[held.length + 1][columns];
        for (int i = 0; i < held.length; i++) {
            push(forces, i, -0.5 / path.length(i), SegmentPath.across(bent.gradient(i), path.direction(i)));
        }
        return forces;
    }

    private static void push(double[][] forces, int segment, double size, double[] direction) {
        Vectors.addTo(forces[segment], -size, direction);
        Vectors.addTo(forces[segment + 1], size, direction);
    }

    /** The share of the second-order terms is one for Newton, and zero for Gauss–Newton. */
    private boolean factor(SegmentPath path, double price, double[][] pulls, double secondOrder, double damping) {
        matrix.clear();
        for (int i = 0; i < pulls.length; i++) {
            matrix.addToDiagonal(i, frame.weights()[i] + damping);
        }
        double[] force = new double[columns];
        for (int i = 0; i < held.length; i++) {
            Vectors.addTo(force, secondOrder, pulls[i]);
            double[] direction = path.direction(i);
            double neighbours = (i > 0 ? 1 : 0) + (i + 1 < held.length ? 1 : 0);
            double turning = price * (neighbours / 4 - secondOrder * Vectors.dot(path.gradient(i), direction) / 2);
            addSegment(path, i, turning - path.length(i) * Vectors.dot(force, direction), force);
            if (i > 0) {
                addTurn(path, i, price);
            }
        }
        return matrix.factor();
    }

    /** The terms in one segment alone: for turning it, for holding its length, and the cross term of the two. */
    private void addSegment(SegmentPath path, int segment, double turning, double[] force) {
        double[] t = path.direction(segment);
        double length = path.length(segment);
        double[] lever = Vectors.scaled(SegmentPath.across(force, t), 1 / length);
        double sideways = turning / (length * length);
        double lengthways = held[segment] ? HOLDING_STIFFNESS : 0;
        for (int k = 0; k < columns; k++) {
            for (int l = 0; l < columns; l++) {
                block[k][l] = (lengthways - sideways) * t[k] * t[l] + t[k] * lever[l] + lever[k] * t[l];
            }
            block[k][k] += sideways;
        }
        matrix.add(segment, segment, 1, block);
        matrix.add(segment + 1, segment, -1, block);
        matrix.add(segment + 1, segment + 1, 1, block);
    }

    /** The terms that join the segments before and after an atom: a multiple of {@code (I − t tᵀ)(I − s sᵀ)}. */
    private void addTurn(SegmentPath path, int atom, double price) {
        double[] s = path.direction(atom - 1);
        double[] t = path.direction(atom);
        double cosine = Vectors.dot(s, t);
        double size = price / 4 / (path.length(atom - 1) * path.length(atom));
        for (int k = 0; k < columns; k++) {
            for (int l = 0; l < columns; l++) {
                block[k][l] = cosine * t[k] * s[l] - t[k] * t[l] - s[k] * s[l];
            }
            block[k][k] += 1;
        }
        matrix.add(atom, atom - 1, -size, block);
        matrix.add(atom + 1, atom - 1, size, block);
        matrix.add(atom + 1, atom, -size, block);
        for (int k = 0; k < columns; k++) {
            for (int l = 0; l <= k; l++) {
                block[k][l] += block[l][k];
            }
        }
        matrix.add(atom, atom, size, block);
    }
}
