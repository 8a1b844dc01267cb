package dev.kantor.orchestrator.sphere;

import dev.kantor.api.Geometry;
import dev.kantor.orchestrator.Model;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A model's edges as arcs of great circles. The fitted coordinates tell which edge a row belongs to, and the arc then
 * tells where on it, so positions are true lengths on the sphere however long the edge. It is internal.
 */
public final class GreatCircles {
    private final Sphere sphere;
    private final double[][] atoms;
    private final double[] positions;
    private final boolean closed;

    public GreatCircles(Sphere sphere, Model model) {
        this.sphere = sphere;
        atoms = model.tableAtoms();
        closed = model.geometry() == Geometry.LOOP;
        positions = new double[atoms.length];
        Arrays.fill(positions, Double.POSITIVE_INFINITY);
        if (model.graph().isPresent()) {
            Arrays.stream(model.graph().get().roots()).forEach(root -> positions[root] = 0);
            model.graph().get().branches().forEach(branch -> measure(branch.atoms()));
        } else if (atoms.length > 0) {
            int[] path = IntStream.range(0, atoms.length)
                    .map(i -> model.positionFromEnd() ? atoms.length - 1 - i : i)
                    .toArray();
            positions[path[0]] = 0;
            measure(path);
        }
    }

    /**
     * The share of the way along the arc between two atoms at which a row falls.
     *
     * @param straight its share of the way in the fitted coordinates: 0 or 1 on an atom, and more past an extended end
     */
    public double along(double[] row, int from, int to, double straight) {
        if (straight == 0 || straight == 1) {
            return straight;
        }
        double onCircle = sphere.along(atoms[from], atoms[to], row);
        return straight > 1 ? Math.max(1, onCircle) : Math.max(0, Math.min(1, onCircle));
    }

    /** The place at that share of the way, in the table's columns. */
    public double[] point(int from, int to, double along) {
        return sphere.between(atoms[from], atoms[to], along);
    }

    /** Its distance from the start, along the arcs. */
    public double position(int from, int to, double along) {
        double length = sphere.distance(atoms[from], atoms[to]);
        if (along > 1) {
            return positions[to] + (positions[to] == 0 ? -1 : 1) * (along - 1) * length;
        }
        double onward = positions[from] + along * length;
        return closed ? onward : Math.min(onward, positions[to] + (1 - along) * length);
    }

    private void measure(int[] run) {
        for (int i = 1; i < run.length; i++) {
            positions[run[i]] = Math.min(
                    positions[run[i]], positions[run[i - 1]] + sphere.distance(atoms[run[i - 1]], atoms[run[i]]));
        }
    }
}
