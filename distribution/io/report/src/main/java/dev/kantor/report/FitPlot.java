package dev.kantor.report;

import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Fit;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.report.chart.Chart;
import dev.kantor.report.chart.Png;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;

/** The picture of a fit: its rows with the answer over them. */
public final class FitPlot {
    private FitPlot() {}

    /**
     * Writes a PNG. The stream is left open.
     *
     * @throws InputException if this machine has no fonts
     */
    public static void write(Fit fit, OutputStream out) throws IOException {
        Model model = fit.model();
        if (model.groups().isPresent()) {
            List<Chart> together = new GroupCharts(fit)
                    .structure(model.domain() + " under " + model.relation() + ", by "
                            + model.groups().get().column());
            Png.write(together, together.size(), out);
            return;
        }
        FitCharts charts = new FitCharts(fit);
        String rows = Numbers.count(charts.tableRows(), "row");
        int shown = charts.shown().size();
        String title = model.domain() + " under " + model.relation() + ", "
                + (charts.isSampled() ? String.format(Locale.ROOT, "%,d of %s", shown, rows) : rows);
        List<Chart> panels = charts.structure(title);
        Png.write(panels, panels.size(), out);
    }
}
