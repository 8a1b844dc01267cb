package dev.kantor.kernels.graph;

import dev.kantor.api.Estimate;
import dev.kantor.api.Shape;
import dev.kantor.kernels.Vectors;
import org.osgi.annotation.versioning.ConsumerType;

/** The shapes of one domain, as a {@link ParameterSearch} varies their atoms and their bound. */
@ConsumerType
public interface ShapeFamily {
    /** The shape with this bound and as many atoms as {@code start}, whose edges follow the pilot's. */
    Shape shape(Estimate start, double bound);

    /**
     * A bound near the one that these atoms just meet. The default is for a bound on the total length.
     *
     * @param steps how much looser, or if negative tighter, in steps that change a fit a little
     * @param share the share by which one step may lengthen the graph
     */
    default double bound(Estimate atoms, double steps, double share) {
        double length = 0;
        for (int[] edge : atoms.edges().orElseThrow()) {
            length +=
                    Vectors.distance(atoms.atoms().point(edge[0]), atoms.atoms().point(edge[1]));
        }
        return length * Math.exp(steps * share);
    }

    /** Whether a path must be turned round before it can be a member. */
    default boolean runsBackwards(double[][] path) {
        return false;
    }
}
