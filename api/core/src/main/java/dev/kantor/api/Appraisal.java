package dev.kantor.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ConsumerType;

/**
 * What a domain makes of some rows before they are fitted, in standard units. {@code --auto}, {@code --outliers auto}
 * and {@code --scale noise} rest on it. A caller asks only for what it needs, so each answer may be computed on demand.
 */
@ConsumerType
public interface Appraisal {
    /**
     * How much better the domain describes the rows than a principal curve does: the saving in description length, in
     * nats a row, less a price for being the richer model. A curve has zero, and {@code --auto} takes the greatest.
     */
    double gain();

    /** What the rows look like if this domain suits them, to follow "because": "the rows close into a loop". */
    String reason();

    /** Where the structure's own rows lie. Any other row is background. */
    default Optional<Support> support() {
        return Optional.empty();
    }

    /** Whether there is enough background to pull a fit of all the rows away from the structure. */
    default boolean isCluttered() {
        return false;
    }

    /** The deviation of the noise in each column. It is positive unless the column is constant. */
    default Optional<double[]> columnNoise() {
        return Optional.empty();
    }

    /** Whether the columns differ in noise so much that a fit should weigh them by it. */
    default boolean hasUnevenNoise() {
        return false;
    }

    /** Sentences that name options which would suit the rows, but which are for the user to choose. */
    default List<String> advice() {
        return List.of();
    }
}
