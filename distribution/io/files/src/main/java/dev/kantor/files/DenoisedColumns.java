package dev.kantor.files;

import dev.kantor.orchestrator.Model;
import java.util.List;

/** The names of the columns that {@code denoised.csv} adds to a table, for whoever writes such rows in another form. */
public final class DenoisedColumns {
    private DenoisedColumns() {}

    /** One for each of the model's columns, and then the residual and whatever else the model says of a row. */
    public static List<String> of(Model model) {
        return List.copyOf(new DenoisedCells(model).names());
    }
}
