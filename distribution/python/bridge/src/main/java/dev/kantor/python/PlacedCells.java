package dev.kantor.python;

import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.kernels.PrincipalAxes;
import dev.kantor.kernels.Vectors;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.fill.FillRule;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;

/**
 * The numbers that Python asks for about each row, under one model without groups.
 *
 * @param ofRow from a row and its place to {@code width} numbers
 */
public record PlacedCells(int width, BiFunction<double[], Denoised, double[]> ofRow) {
    private static final int FACTS = 6;

    /** The kinds of answer. NaN stands for what a row does not have. */
    public enum Kind {
        /** The denoised row. */
        POINT,
        /** The residual, position, atom, branch, piece, and 1 for an outlier; then the denoised row. */
        EVERYTHING,
        /** The position and the residual. */
        POSITION,
        /** The cluster or the branch, which is 0 on a curve. An outlier has none. */
        LABEL,
        /** The distance to each atom. */
        DISTANCES,
        /** The denoised row's coordinates along the model's {@link PlacedCells#axes}. */
        SCORES
    }

    static PlacedCells of(Kind kind, Model model, boolean fills) {
        int columns = model.tableColumns().size();
        return switch (kind) {
            case POINT -> new PlacedCells(columns, (row, placed) -> placed.point());
            case EVERYTHING -> new PlacedCells(FACTS + columns, (row, placed) -> everything(placed));
            case POSITION ->
                new PlacedCells(
                        2, (row, placed) -> new double[] {placed.position().orElse(Double.NaN), placed.residual()});
            case LABEL -> new PlacedCells(1, (row, placed) -> new double[] {orNaN(label(placed))});
            case DISTANCES -> distances(model, fills);
            case SCORES -> scores(model);
        };
    }

    /** Unit vectors in the fitted units that span a linear model, or the atoms of one. A factor without a loading gives zeros. */
    public static double[][] axes(Model model) {
        if (model.factors().isPresent()) {
            return Arrays.stream(model.factors().get().vectors())
                    .map(PlacedCells::unit)
                    .toArray(double[][]::new);
        }
        Measure atoms =
                Measure.of(Arrays.stream(model.atoms()).map(toFitted(model)).toArray(double[][]::new), model.weights());
        return PrincipalAxes.of(atoms, Run.builder().build())
                .axes(model.parameters().integer("rank").orElse(atoms.dimension()));
    }

    /** A row's {@link Kind#LABEL}, or -1. */
    static int label(Denoised placed) {
        if (placed.isOutlier()) {
            return -1;
        }
        return placed.position().isPresent()
                ? placed.branch().orElse(0)
                : placed.atom().orElse(-1);
    }

    private static double[] everything(Denoised placed) {
        double[] facts = {
            placed.residual(),
            placed.position().orElse(Double.NaN),
            orNaN(placed.atom().orElse(-1)),
            orNaN(placed.branch().orElse(-1)),
            orNaN(placed.piece().orElse(-1)),
            placed.isOutlier() ? 1 : 0
        };
        double[] point = placed.point();
        double[] cells = Arrays.copyOf(facts, FACTS + point.length);
        System.arraycopy(point, 0, cells, FACTS, point.length);
        return cells;
    }

    private static PlacedCells distances(Model model, boolean fills) {
        double[][] atoms = model.tableAtoms();
        double[] divisors = model.divisors();
        Optional<Sphere> sphere = model.sphere();
        Optional<FillRule> filler =
                model.filling().map(Filling::rule).or(() -> fills ? Optional.of(FillRule.of(model)) : Optional.empty());
        return new PlacedCells(atoms.length, (row, placed) -> {
            double[] whole = filler.isPresent() ? filler.get().filled(row) : row;
            double[] distances = new double[atoms.length];
            Arrays.setAll(
                    distances,
                    i -> sphere.isPresent()
                            ? sphere.get().distance(whole, atoms[i])
                            : distance(whole, atoms[i], divisors));
            return distances;
        });
    }

    private static double distance(double[] from, double[] to, double[] divisors) {
        double sum = 0;
        for (int k = 0; k < divisors.length; k++) {
            double step = (from[k] - to[k]) / divisors[k];
            sum += step * step;
        }
        return Math.sqrt(sum);
    }

    private static PlacedCells scores(Model model) {
        double[][] axes = axes(model);
        Optional<Sphere> sphere = model.sphere();
        UnaryOperator<double[]> toFitted = toFitted(model);
        return new PlacedCells(axes.length, (row, placed) -> {
            double[] point = toFitted.apply(sphere.isPresent() ? sphere.get().project(placed.point()) : placed.point());
            double[] scores = new double[axes.length];
            Arrays.setAll(scores, i -> Vectors.dot(axes[i], point));
            return scores;
        });
    }

    private static UnaryOperator<double[]> toFitted(Model model) {
        double[] mean = model.mean();
        double[] divisors = model.divisors();
        return point -> {
            double[] fitted = new double[mean.length];
            Arrays.setAll(fitted, k -> (point[k] - mean[k]) / divisors[k]);
            return fitted;
        };
    }

    private static double[] unit(double[] vector) {
        double norm = Math.sqrt(Vectors.dot(vector, vector));
        return Arrays.stream(vector).map(value -> norm == 0 ? 0 : value / norm).toArray();
    }

    private static double orNaN(int index) {
        return index < 0 ? Double.NaN : index;
    }
}
