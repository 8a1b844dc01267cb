package dev.kantor.report;

import dev.kantor.kernels.Vectors;
import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Model;
import dev.kantor.report.chart.Colour;
import dev.kantor.report.chart.Layer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A tree or another graph over its rows, with a colour and a number for each branch. */
final class GraphLayers {
    private static final int MOST_NAMED_BRANCHES = 14;
    private static final int MOST_NUMBERED_BRANCHES = 40;

    private GraphLayers() {}

    static List<Layer> of(Model model, double[][] rows, Denoised[] denoised) {
        List<double[][]> branches = ModelLayers.branches(model);
        List<Layer> layers = new ArrayList<>();
        layers.add(Layer.cloud("rows, by branch", rows).grouped(branchOfEach(denoised)));
        for (int b = 0; b < branches.size(); b++) {
            String name = branches.size() <= MOST_NAMED_BRANCHES ? "branch " + (b + 1) : "branches";
            layers.add(Layer.line(name, branches.get(b)).coloured(Colour.nth(b)));
        }
        double[][] atoms = model.atoms();
        // Dark, so that a branch stands out from its rows, which have its colour.
        layers.add(ModelLayers.atoms(model, "atoms (area: mass)").coloured(Colour.BLACK));
        if (branches.size() <= MOST_NUMBERED_BRANCHES) {
            layers.add(
                    Layer.cloud("", branches.stream().map(GraphLayers::middle).toArray(double[][]::new))
                            .numbered());
        }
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
