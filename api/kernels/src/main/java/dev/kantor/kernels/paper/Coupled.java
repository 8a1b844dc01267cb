package dev.kantor.kernels.paper;

import dev.kantor.api.Estimate;
import dev.kantor.api.Measure;
import dev.kantor.api.Problem;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Stop;
import dev.kantor.api.Trait;
import dev.kantor.api.Transport;
import dev.kantor.api.TransportProblem;
import dev.kantor.kernels.CellSums;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;

/** Atoms with masses, and their transport to a problem's rows. Immutable. */
public final class Coupled {
    private final Problem problem;
    private final Run run;
    private final Measure atoms;
    private final Transport transport;
    private final CellSums cells;

    private Coupled(Problem problem, TransportProblem pair, Run run) {
        this.problem = problem;
        this.run = run;
        atoms = pair.atoms();
        transport = run.transport(pair);
        cells = CellSums.of(transport.coupling(), problem.data(), run);
    }

    /** The paper's start: equal masses at even steps along the first principal axis, with the variance along it. */
    public static Coupled onPrincipalAxis(Problem problem, Run run) {
        PrincipalAxes axes = PrincipalAxes.of(problem.data(), run);
        double[] axis = axes.axes(1)[0];
        int count = problem.shape().atoms();
        double step = Math.sqrt(12 * axes.variances()[0] / Math.max(1, (double) count * count - 1));
        double[][] line = new double[count][];
        Arrays.setAll(line, i -> Vectors.scaled(axis, step * (i - (count - 1) / 2.0)));
        return new Coupled(problem, TransportProblem.of(Measure.of(line), problem.data()), run);
    }

    /** The same masses at other places, coupled anew. */
    public Coupled movedTo(double[][] places) {
        return movedTo(places, atoms.masses());
    }

    public Coupled movedTo(double[][] places, double[] masses) {
        TransportProblem pair = TransportProblem.of(Measure.of(places, masses), problem.data());
        return new Coupled(problem, pair.withPotentials(transport.potentials()), run);
    }

    public Measure atoms() {
        return atoms;
    }

    public Transport transport() {
        return transport;
    }

    /** For each atom, the mass-weighted sum of its rows. */
    public double[][] sums() {
        return cells.sums();
    }

    /** {@code E<x, y>}, which no shift of the atoms changes, as the rows are centred. */
    public double correlation() {
        return cells.correlation(atoms.points());
    }

    /** The greatest factor by which the coupling proves the centred atoms dominated; zero for a point. */
    public double largestMultiple() {
        Measure centred = centred(atoms);
        double variance = centred.variance();
        return variance > 0 ? Math.max(0, cells.correlation(centred.points()) / variance) : 0;
    }

    /**
     * A member of the shape, near {@code factor} times the centred atoms, with a coupling that proves it dominated. On a cone
     * it is the largest dominated multiple, which is also the multiple nearest to the data.
     */
    public Solution madeFeasible(double factor, Stop stop) {
        Shape shape = problem.shape();
        double[][] places = centred(atoms).scaled(factor).points();
        // A shape that charges a penalty has no bound to meet, and its projection would replace the solver's work.
        double[][] projected = shape.penalty(places) > 0 ? places : shape.project(places, atoms.masses(), places);
        Coupled member = movedTo(projected);
        double multiple = member.largestMultiple();
        Measure answer =
                centred(member.atoms).scaled(shape.traits().contains(Trait.CONE) ? multiple : Math.min(1, multiple));
        return Solution.of(Estimate.of(answer), member.transport.coupling(), stop);
    }

    private static Measure centred(Measure measure) {
        return measure.mapped(measure.mean(), 1);
    }
}
