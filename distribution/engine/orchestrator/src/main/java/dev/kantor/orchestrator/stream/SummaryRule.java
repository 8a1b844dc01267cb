package dev.kantor.orchestrator.stream;

import dev.kantor.api.Measure;
import java.io.Serializable;

/** A way to replace the rows' offsets by a few weighted points, through sums of fixed length. */
interface SummaryRule extends Serializable {
    /** The number of sums. */
    int length();

    /** The cell that an offset lies in. Several threads call it at once. */
    int cellOf(double[] offset);

    void add(double[] sums, int cell, double[] offset, double weight);

    /** The points, as offsets. They have the rows' mean. */
    Measure points(RowSums rows);
}
