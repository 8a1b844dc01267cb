package dev.kantor.orchestrator.stream;

import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.orchestrator.Model;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The pass that sums all the rows into a summary that suits a pilot fit. Offsets are from the pilot's mean. */
public final class SummaryPass implements RowPass<RowSums> {
    private static final long serialVersionUID = 1L;

    /** Sorts rows, in the pilot's columns, into a few classes, such as the branches of a tree. Several threads call it at once. */
    public interface Labels extends Serializable {
        int count();

        int of(double[] row);
    }

    private final FittedRows rows;
    private final SummaryRule rule;
    private final @Nullable Labels labels;

    private SummaryPass(FittedRows rows, SummaryRule rule, @Nullable Labels labels) {
        this.rows = rows;
        this.rule = rule;
        this.labels = labels;
    }

    /** The means of cells around the pilot's atoms. {@code sample} has the rows that it fitted, in its columns. */
    public static SummaryPass ofCells(Model pilot, Measure sample) {
        return new SummaryPass(new FittedRows(pilot), new CellCutting(pilot, sample).cells(), null);
    }

    /** Points that have the rows' mean and covariance. */
    public static SummaryPass ofCovariance(Model pilot) {
        return new SummaryPass(
                new FittedRows(pilot), new SigmaPoints(pilot.columns().size()), null);
    }

    /** The same pass, which also weighs the rows of each label. */
    public SummaryPass weighing(Labels classes) {
        return new SummaryPass(rows, rule, classes);
    }

    /** The summary, as offsets, with the total weight of the kept rows. */
    public Measure points(RowSums sums) {
        if (sums.weight == 0) {
            throw new InputException("No row that has weight is left. The rows changed between two readings.");
        }
        if (!Double.isFinite(Arrays.stream(sums.squares).sum())) {
            throw new InputException("The numbers are too large to square. Divide them by a power of ten.");
        }
        return rule.points(sums).withTotalWeight(sums.weight);
    }

    @Override
    public RowSums empty() {
        return sums(rule.length());
    }

    @Override
    public Consumer<RowSums> read(RowBatch batch) {
        // Totals are summed for the batch first, which keeps their rounding small over billions of rows.
        RowSums totals = sums(0);
        double[][] offsets = new double[batch.size()][];
        int[] cells = new int[batch.size()];
        for (int j = 0; j < cells.length; j++) {
            double[] point = rows.point(batch, j);
            if (point == null) {
                totals.outliers++;
                totals.outlierWeight += batch.weight(j);
                continue;
            }
            if (labels != null) {
                totals.labelWeights[labels.of(point)] += batch.weight(j);
            }
            double[] offset = rows.toOffset(point);
            totals.add(offset, batch.weight(j));
            offsets[j] = offset;
            cells[j] = rule.cellOf(offset);
        }
        return sums -> {
            sums.add(totals);
            for (int j = 0; j < cells.length; j++) {
                if (offsets[j] != null) {
                    rule.add(sums.ofRule, cells[j], offsets[j], batch.weight(j));
                }
            }
        };
    }

    @Override
    public RowSums merge(RowSums first, RowSums second) {
        return first.add(second);
    }

    private RowSums sums(int ruleLength) {
        return new RowSums(rows.dimension(), labels == null ? 0 : labels.count(), ruleLength);
    }
}
