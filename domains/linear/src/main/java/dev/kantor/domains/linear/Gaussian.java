package dev.kantor.domains.linear;

import dev.kantor.api.Domain;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Shape;
import dev.kantor.api.Task;
import dev.kantor.kernels.PrincipalAxes;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Gaussians of bounded rank: the laws of {@code L Z}, with {@code Z} standard normal. */
@Component
public final class Gaussian implements Domain {
    private static final int USUAL_CELLS = 4096;
    private static final int MOST_CELLS = 1 << 20;

    /** Cells that share a row add little, so few rows get few cells. */
    private static final int CELLS_FOR_A_ROW = 8;

    /** A model holds each cell's mean, so many columns get fewer cells. */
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
                        "The most cells into which the Gaussian is cut to couple it with the rows; more give larger"
                                + " loadings above rank 2, and a larger model; chosen from the data's size when left out.",
                        2,
                        MOST_CELLS));
    }

    @Override
    public Shape shape(Task task, Run run) {
        PrincipalAxes axes = PrincipalAxes.of(task.data(), run);
        int rank = Ranks.of(task, run);
        int usual = usualCells(task.data(), rank);
        if (task.relation().kind() == DominanceRelation.Kind.INTERMEDIATE) {
            // The noise in a cell's mean counts as drift, and so does the variance that a cell hides. This balances
            // them.
            usual = (int) Math.min(usual, Math.ceil(Math.pow(task.data().size(), rank / (rank + 1.0))));
        }
        int cells = task.arguments().integer(GaussianShape.CELLS).orElse(usual);
        return new GaussianShape(axes, rank, cells, task.data().size());
    }

    /** Up to rank 2 the usual cells hide next to nothing. Above it they multiply with the rows. */
    private static int usualCells(Measure rows, int rank) {
        int wanted = Math.max(USUAL_CELLS, rank > 2 ? rows.size() / CELLS_FOR_A_ROW : 0);
        int affordable = Math.max(CELLS_OF_WIDE_DATA, USUAL_NUMBERS / rows.dimension());
        return (int) Math.min(Math.min(wanted, affordable), (long) CELLS_FOR_A_ROW * rows.size());
    }
}
