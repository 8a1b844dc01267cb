package dev.kantor.research.compare;

import dev.kantor.orchestrator.Denoised;
import dev.kantor.orchestrator.Denoiser;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.trend.EvenSteps;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Where the resamples put each setting's answer, as a table. It has a row for each even step of a curve or branch, and
 * otherwise for each atom; a linear model has neither. A row gives the point, and of the nearest points on the
 * resamples' answers, the 5th and 95th percentile in each column and the 95th percentile of the distance.
 */
public final class BandTable {
    private static final String START = "setting,branch,position,atom,";

    private final List<Cell> cells;
    private final List<String> columns;

    public BandTable(Comparison comparison) {
        columns = comparison.data().columns();
        cells = comparison.fitted().stream()
                .filter(cell -> cell.spread().isPresent()
                        && cell.model().orElseThrow().factors().isEmpty())
                .toList();
    }

    public boolean isEmpty() {
        return cells.isEmpty();
    }

    public void writeCsv(OutputStream out) throws IOException {
        List<String> header = new ArrayList<>(List.of(START.split(",", 0)));
        for (String prefix : List.of("fitted_", "low_", "high_")) {
            columns.forEach(column -> header.add(prefix + column));
        }
        header.add("distance");
        CsvBuffer csv = new CsvBuffer().header(header);
        for (Cell cell : cells) {
            Model model = cell.model().orElseThrow();
            List<Denoiser> refits = cell.spread().orElseThrow().models().stream()
                    .map(Denoiser::of)
                    .toList();
            if (EvenSteps.existIn(model)) {
                EvenSteps.of(model, EvenSteps.usualStep(model)).forEach(line -> addSteps(csv, cell, line, refits));
            } else {
                double[][] atoms = model.atoms();
                for (int atom = 0; atom < atoms.length; atom++) {
                    csv.text(cell.setting().label()).empty().empty().integer(atom + 1L);
                    addBand(csv, atoms[atom], refits);
                }
            }
        }
        csv.drainTo(out);
    }

    private static void addSteps(CsvBuffer csv, Cell cell, EvenSteps line, List<Denoiser> refits) {
        double[] positions = line.positions();
        double[][] points = line.points();
        for (int i = 0; i < points.length; i++) {
            csv.text(cell.setting().label());
            line.branch().ifPresentOrElse(branch -> csv.integer(branch + 1L), csv::empty);
            addBand(csv.number(positions[i]).empty(), points[i], refits);
        }
    }

    private static void addBand(CsvBuffer csv, double[] point, List<Denoiser> refits) {
        List<Denoised> nearest =
                refits.stream().map(refit -> refit.denoise(point)).toList();
        List<double[]> points = nearest.stream().map(Denoised::point).toList();
        csv.numbers(point);
        for (double level : new double[] {0.05, 0.95}) {
            csv.numbers(IntStream.range(0, point.length)
                    .mapToDouble(k -> Spread.quantile(
                            points.stream().mapToDouble(other -> other[k]).toArray(), level))
                    .toArray());
        }
        csv.number(Spread.quantile(
                        nearest.stream().mapToDouble(Denoised::residual).toArray(), 0.95))
                .endRow();
    }
}
