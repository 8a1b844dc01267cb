package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Solution;
import dev.kantor.orchestrator.groups.RowPartition;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A certified model, together with the rows that it was fitted to and the coupling that proves it. */
public final class Fit {
    private final Model model;
    private final Dataset data;
    private final Coupling coupling;
    private final Solution solution;
    private final Measure standardRows;
    private final int @Nullable [] labels;
    private final Optional<KeptRows> kept;
    private final Denoiser denoiser;
    private final @Nullable RowPartition partition;
    private final Map<String, Fit> groups;

    Fit(
            Model model,
            Dataset data,
            Coupling coupling,
            Solution solution,
            Measure standardRows,
            int @Nullable [] labels) {
        this(model, data, coupling, solution, standardRows, labels, Optional.empty(), null, Map.of());
    }

    /** The coupling and the labels number the kept rows alone. */
    private Fit(
            Model model,
            Dataset data,
            Coupling coupling,
            Solution solution,
            Measure standardRows,
            int @Nullable [] labels,
            Optional<KeptRows> kept,
            @Nullable RowPartition partition,
            Map<String, Fit> groups) {
        this.partition = partition;
        this.groups = Collections.unmodifiableMap(groups);
        this.kept = kept;
        this.model = model;
        this.data = data;
        this.coupling = coupling;
        this.solution = solution;
        this.standardRows = standardRows;
        this.labels = labels;
        denoiser = Denoiser.of(model);
    }

    /** The fit of a table by groups. The solution that another fit may start from is the first group's. */
    static Fit ofGroups(Model joint, Dataset table, RowPartition partition, Map<String, Fit> groups) {
        Map<String, Coupling> couplings = new HashMap<>();
        groups.forEach((name, group) -> couplings.put(name, group.coupling()));
        Fit first = groups.values().iterator().next();
        return new Fit(
                joint,
                table,
                partition.joined(couplings),
                first.solution,
                first.standardRows,
                null,
                Optional.empty(),
                partition,
                groups);
    }

    /** With {@code --by}, the fit of each fitted group's rows, by name; otherwise empty. */
    public Map<String, Fit> groups() {
        return groups;
    }

    /** Whether a row of the {@link #data()} can be {@linkplain #denoise denoised}. Those of an unfitted group cannot. */
    public boolean isPlaced(int row) {
        return partition == null || groups.containsKey(partition.nameOf(row));
    }

    public Model model() {
        return model;
    }

    /** Every row that was given, outliers included, with missing cells as they were filled. */
    public Dataset data() {
        return data;
    }

    /** The coupling of the model's atoms with the data's rows. A subspace has an atom for each distinct row, and an outlier has no mass. With groups, a row's atoms are those of its group, and each group's masses sum to one. */
    public Coupling coupling() {
        return kept.map(rows -> rows.spread(coupling)).orElse(coupling);
    }

    /**
     * One of the fitted rows, denoised. It is what {@link Denoiser} gives for the same numbers, except that rows on the
     * boundary between clusters of fixed masses are shared out so as to meet the masses. Safe on several threads.
     */
    public Denoised denoise(int row) {
        if (partition != null) {
            Fit group = groups.get(partition.nameOf(row));
            if (group == null) {
                throw new InputException("Row " + (row + 1) + " is in the group \"" + partition.nameOf(row)
                        + "\", which was left unfitted.");
            }
            return group.denoise(partition.rank(row));
        }
        double[] point = data.rows().point(row);
        if (isOutlier(row)) {
            return denoiser.place(point).asOutlier();
        }
        int label = labels == null ? -1 : labels[kept.isPresent() ? kept.get().rank(row) : row];
        return label < 0 ? denoiser.place(point) : denoiser.toAtom(point, label);
    }

    /** Whether the fit set this row of the {@link #data()} aside. */
    public boolean isOutlier(int row) {
        if (partition != null) {
            Fit group = groups.get(partition.nameOf(row));
            return group != null && group.isOutlier(partition.rank(row));
        }
        return kept.isPresent() && !kept.get().contains(row);
    }

    /** This fit of the kept rows as one of the whole table. */
    Fit amended(Model described, Dataset table, Optional<KeptRows> keptOfTable) {
        return new Fit(described, table, coupling, solution, standardRows, labels, keptOfTable, partition, groups);
    }

    /** This fit with more said of it, for the same rows in other columns. */
    Fit amended(Model described, Dataset table) {
        return amended(described, table, kept);
    }

    /** Whether it was fitted to exactly these rows in standard units, so that its solution means the same for them. */
    boolean isOf(Measure rows) {
        return rows.size() == standardRows.size()
                && rows.dimension() == standardRows.dimension()
                && IntStream.range(0, rows.size())
                        .allMatch(j -> rows.mass(j) == standardRows.mass(j)
                                && Arrays.equals(rows.point(j), standardRows.point(j)));
    }

    /** The distinct rows in standard units. */
    Measure standardRows() {
        return standardRows;
    }

    /** The answer in standard units. */
    Solution solution() {
        return solution;
    }
}
