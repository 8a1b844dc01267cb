package dev.kantor.domains.tree;

import dev.kantor.api.Arguments;
import dev.kantor.api.Constraint;
import dev.kantor.api.Estimate;
import dev.kantor.api.Geometry;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Shape;
import dev.kantor.api.Trait;
import dev.kantor.api.Unit;
import dev.kantor.kernels.Vectors;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Any masses on the vertices of a forest of bounded total length. Its edges are fixed, so the set of atoms is convex. */
final class TreeShape implements Shape {
    private final Measure start;
    private final int[][] edges;
    private final Forest forest;
    private final double bound;
    private final Optional<double[]> pin;
    private final List<String> notes;
    private final double scale;

    /**
     * The edges must have no cycle.
     *
     * @param pin where the first atom is held, which must then have exactly one edge
     * @param scale the {@link dev.kantor.api.Task#scale()}, for messages
     */
    TreeShape(double[][] start, int[][] edges, double bound, Optional<double[]> pin, List<String> notes, double scale) {
        this.start = Measure.of(start);
        this.edges = copy(edges);
        this.forest = new Forest(start.length, edges);
        this.bound = bound;
        this.pin = pin.map(double[]::clone);
        this.notes = List.copyOf(notes);
        this.scale = scale;
        long atPin = Arrays.stream(edges)
                .filter(edge -> edge[0] == 0 || edge[1] == 0)
                .count();
        if (forest.edges() != edges.length || (pin.isPresent() && atPin != 1)) {
            throw new IllegalArgumentException("the edges have a cycle, or the pinned atom is not a leaf");
        }
    }

    @Override
    public Arguments arguments() {
        Arguments plain = Arguments.NONE.with(Tree.ATOMS, atoms()).with(Tree.BOUND, bound);
        Arguments free = forest.pieces() > 1 ? plain.with(Tree.PIECES, forest.pieces()) : plain;
        return pin.map(point -> free.withPoint(Tree.PIN, point)).orElse(free);
    }

    @Override
    public int atoms() {
        return start.size();
    }

    @Override
    public Geometry geometry() {
        return Geometry.POINTS;
    }

    @Override
    public Set<Trait> traits() {
        return Set.of(Trait.STABLE_ATOMS, Trait.TRUSTED_START, pin.isPresent() ? Trait.ANCHORED : Trait.CONTRACTIBLE);
    }

    @Override
    public Optional<int[][]> edges(double[][] atoms) {
        return Optional.of(copy(edges));
    }

    @Override
    public List<Measure> starts() {
        return List.of(start);
    }

    @Override
    public List<String> notes() {
        return notes;
    }

    @Override
    public List<Constraint> membership(Estimate estimate) {
        double[][] atoms = estimate.atoms().points();
        Constraint count = new Constraint("atoms", atoms.length, atoms(), Unit.NONE);
        if (atoms.length != atoms()) {
            return List.of(count, new Constraint("missing atoms", atoms() - atoms.length, 0, Unit.NONE));
        }
        int[][] joins = estimate.edges().orElse(edges);
        Forest spanning = estimate.edges().isPresent() ? new Forest(atoms.length, joins) : forest;
        List<Constraint> constraints = new ArrayList<>(List.of(
                length(atoms, joins),
                count,
                new Constraint("cycles", joins.length - spanning.edges(), 0, Unit.NONE),
                new Constraint(
                        "pieces too many or too few", Math.abs(spanning.pieces() - forest.pieces()), 0, Unit.NONE)));
        pin.ifPresent(point -> constraints.add(
                new Constraint("distance from the pin", Vectors.distance(point, atoms[0]), 0, Unit.LENGTH)));
        return constraints;
    }

    private Constraint length(double[][] atoms, int[][] joins) {
        return new Constraint("length", Forest.length(atoms, joins), bound, Unit.LENGTH);
    }

    @Override
    public double[][] project(double[][] targets, double[] weights, double[][] current) {
        double[][] wanted = Vectors.copy(targets);
        pin.ifPresent(point -> wanted[0] = point.clone());
        return Forest.length(wanted, edges) <= bound
                ? wanted
                : TreeProjection.of(forest, wanted, weights, pin.isPresent(), bound, current);
    }

    /**
     * A mixture of the atoms and a member that has an atom at the mean, which is a member as length is convex. Where the
     * pinned piece cannot reach the mean, it shrinks to its pin and leaves the mean to another piece.
     */
    @Override
    public double[][] contract(double[][] atoms, double t) {
        double[][] contracted = Vectors.scaled(atoms, t);
        if (pin.isEmpty()) {
            return contracted;
        }
        double reach = Math.sqrt(Vectors.dot(pin.get(), pin.get()));
        for (int i = 1; i < atoms.length && reach > bound && forest.pieces() > 1; i++) {
            Vectors.addTo(contracted[i], forest.root(i) == 0 ? 1 - t : 0, pin.get());
        }
        contracted[0] = pin.get().clone();
        if (!length(contracted, edges).holds()) {
            BigDecimal enough = new BigDecimal(reach * scale * (1 - 1e-12)).round(new MathContext(4, RoundingMode.UP));
            throw new InputException("No tree from the pin within --bound was found that the rows dominate: it cannot"
                    + " reach their mean. Use --bound "
                    + enough.stripTrailingZeros().toPlainString() + " or more.");
        }
        return contracted;
    }

    private static int[][] copy(int[][] pairs) {
        return Arrays.stream(pairs).map(int[]::clone).toArray(int[][]::new);
    }
}
