package dev.kantor.report;

import dev.kantor.kernels.Vectors;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A tree or another graph over its rows, with a colour and a number for each branch. */
final class GraphLayers {
    private static final int MOST_NAMED_BRANCHES = 14;
    private static final int MOST_NUMBERED_BRANCHES = 40;
    private static final String SKELETON = "atoms (area: mass)";

    private GraphLayers() {}

    static List<Layer> of(Model model, double[][] rows, Denoised[] denoised) {
        List<double[][]> branches = ModelLayers.branches(model);
        List<Layer> layers = new ArrayList<>();
        layers.add(Layer.cloud("rows, by branch", rows).grouped(branchOfEach(denoised)));
        for (int b = 0; b < branches.size(); b++) {
            String name = branches.size() <= MOST_NAMED_BRANCHES ? "branch " + (b + 1) : "branches";
            layers.add(Layer.line(name, branches.get(b)).coloured(Colour.nth(b)));
        }
        // A dark thread, so that a branch stands out from its rows, which have its colour.
        for (double[][] branch : branches) {
            layers.add(Layer.line(SKELETON, branch).stroked(Layer.Stroke.THIN).coloured(Colour.BLACK));
        }
        layers.add(ModelLayers.atoms(model, SKELETON).coloured(Colour.BLACK));
        if (branches.size() <= MOST_NUMBERED_BRANCHES) {
            layers.add(
                    Layer.points("", branches.stream().map(GraphLayers::middle).toArray(double[][]::new))
                            .grouped(IntStream.range(0, branches.size()).toArray())
                            .numbered());
        }
        double[][] atoms = model.atoms();
        double[][] roots = Arrays.stream(model.graph().orElseThrow().roots())
                .mapToObj(root -> atoms[root])
                .toArray(double[][]::new);
        layers.add(Layer.points(roots.length > 1 ? "roots" : "root", roots).coloured(Colour.VERMILION));
        return layers;
    }

    static int[] branchOfEach(Denoised[] denoised) {
        return Arrays.stream(denoised)
                .mapToInt(row -> row.branch().orElseThrow())
                .toArray();
    }

    /** The midpoint of a branch's middle edge. */
    private static double[] middle(double[][] corners) {
        double[] middle = Vectors.scaled(corners[corners.length / 2], 0.5);
        Vectors.addTo(middle, 0.5, corners[Math.max(0, corners.length / 2 - 1)]);
        return middle;
    }
}
