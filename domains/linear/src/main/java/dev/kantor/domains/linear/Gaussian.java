package dev.kantor.domains.linear;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Factors;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Solution;
import dev.kantor.api.Task;
import dev.kantor.kernels.LeadingAxes;
import java.util.List;
import java.util.Optional;
import org.osgi.service.component.annotations.Component;

/** Gaussians of bounded rank: the laws of {@code L Z}, with {@code Z} standard normal. */
@Component
public final class Gaussian implements Domain {
    private static final int USUAL_CELLS = 4096;
    private static final int MOST_GRID_CELLS = 1 << 20;

    /** With fewer factors, a grid of the usual size hides next to nothing. */
    private static final int LEAST_RANK_OF_ROW_CELLS = 3;

    /** Cells that share a row add little, so few rows get few cells. */
    private static final int CELLS_FOR_A_ROW = 8;

    /** A model holds the mean of each cell of a grid, so many columns get fewer. */
    private static final int USUAL_NUMBERS = 1 << 19;

    private static final int CELLS_OF_WIDE_DATA = 512;

    @Override
    public String id() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "A Gaussian with a few factors, and an estimate of the noise around it.";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Ranks.parameter("The number of factors"),
                Parameter.integer(
                        GaussianShape.CELLS,
                        "The most cells into which the Gaussian is cut to couple it with the rows; when left out, a"
                                + " grid up to rank 2, and from rank 3 a cell for each row.",
                        2,
                        Integer.MAX_VALUE));
    }

    @Override
    public Shape shape(Task task, Run run) {
        LeadingAxes axes = Ranks.axes(task, run);
        int rank = axes.variances().length;
        int rows = task.data().size();
        int usual = usualCells(task.data(), rank);
        boolean rowCells = rank >= LEAST_RANK_OF_ROW_CELLS;
        if (task.relation().kind() == DominanceRelation.Kind.INTERMEDIATE) {
            // The noise in a cell's mean counts as drift, and so does the variance that a cell hides. This balances
            // them.
            usual = (int) Math.min(usual, Math.ceil(Math.pow(rows, rank / (rank + 1.0))));
            rowCells = false;
        }
        int cells = task.arguments().integer(GaussianShape.CELLS).orElse(rowCells ? Math.max(usual, rows) : usual);
        rowCells &= cells >= rows;
        int gridCells = Math.min(cells, MOST_GRID_CELLS);
        if (rowCells && cells == rows) {
            // A grid that is much coarser than the rows cannot beat a cell for each.
            gridCells = usual >= rows / 2 ? Math.min(usual, rows) : 0;
        }
        return new GaussianShape(axes, cells, gridCells, rowCells, run);
    }

    @Override
    public Optional<Solution> couple(Factors factors, Measure rows, Run run) {
        return factors.kind() == Factors.Kind.LOADINGS
                ? Optional.of(RowCellFit.coupled(factors.vectors(), rows, run))
                : Optional.empty();
    }

    private static int usualCells(Measure rows, int rank) {
        int wanted = Math.max(USUAL_CELLS, rank > 2 ? rows.size() / CELLS_FOR_A_ROW : 0);
        int affordable = Math.max(CELLS_OF_WIDE_DATA, USUAL_NUMBERS / rows.dimension());
        return (int) Math.min(Math.min(wanted, affordable), (long) CELLS_FOR_A_ROW * rows.size());
    }
}
