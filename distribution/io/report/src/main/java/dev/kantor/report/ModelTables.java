package dev.kantor.report;

import dev.kantor.api.Factors;
import dev.kantor.api.Figure;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.graph.Branch;
import dev.kantor.orchestrator.graph.RootedGraph;
import dev.kantor.report.chart.Page;
import java.util.ArrayList;
import java.util.List;

/** A model's numbers as tables: its branches, its atoms or its factors, and any matrix among its figures. */
final class ModelTables {
    private static final int MOST_LINES = 100;
    private static final int MOST_COLUMNS = 10;

    private ModelTables() {}

    static void addTo(Page page, Model model) {
        if (model.factors().isPresent()) {
            addFactors(page, model, model.factors().get());
        } else {
            addAtoms(page, model);
        }
        for (Figure figure : model.figures()) {
            if (!figure.isPoint() && figure.rows().stream().mapToInt(List::size).sum() > 1) {
                addMatrix(page, figure);
            }
        }
    }

    /** Adds nothing unless the model is a graph. */
    static void addBranches(Page page, Model model) {
        if (model.graph().isEmpty()) {
            return;
        }
        RootedGraph graph = model.graph().get();
        List<Branch> branches = graph.branches();
        double[] shares = model.branchShares();
        boolean pieces = graph.roots().length > 1;
        List<String> header =
                new ArrayList<>(List.of("branch", "parent", "starts at position", "length", "share of the rows"));
        if (pieces) {
            header.add("piece");
        }
        List<List<String>> lines = new ArrayList<>();
        for (int b = 0; b < Math.min(MOST_LINES, branches.size()); b++) {
            Branch branch = branches.get(b);
            List<String> line = List.of(
                    Integer.toString(b + 1),
                    branch.parent().isPresent()
                            ? Integer.toString(branch.parent().getAsInt() + 1)
                            : "root",
                    Numbers.brief(graph.position(branch.atoms()[0])),
                    Numbers.brief(branch.length()),
                    Numbers.percent(shares[b]),
                    Integer.toString(branch.piece() + 1));
            lines.add(line.subList(0, header.size()));
        }
        page.heading("Branches").table(header, lines);
        sayIfCut(page, branches.size(), header.size());
    }

    private static void addAtoms(Page page, Model model) {
        double[][] atoms = model.tableAtoms();
        double[] weights = model.weights();
        int columns = Math.min(MOST_COLUMNS, model.tableColumns().size());
        List<String> header = new ArrayList<>(List.of("atom", "mass"));
        header.addAll(model.tableColumns().subList(0, columns));
        List<List<String>> lines = new ArrayList<>();
        for (int i = 0; i < Math.min(MOST_LINES, atoms.length); i++) {
            List<String> line = new ArrayList<>(List.of(Integer.toString(i + 1), Numbers.brief(weights[i])));
            for (int k = 0; k < columns; k++) {
                line.add(Numbers.digits(atoms[i][k], digits(atoms, k)));
            }
            lines.add(line);
        }
        page.heading("Atoms").table(header, lines);
        sayIfCut(page, atoms.length, model.columns().size());
    }

    /** Four digits, and more where a column lies so far from zero that its atoms would all look the same. */
    private static int digits(double[][] atoms, int column) {
        double spread = 0;
        for (double[] atom : atoms) {
            spread = Math.max(spread, Math.abs(atom[column] - atoms[0][column]));
        }
        double shared = spread == 0 ? 0 : StrictMath.log10(Math.abs(atoms[0][column]) / spread);
        return (int) Math.min(15, 4 + Math.max(0, Math.ceil(shared)));
    }

    private static void addFactors(Page page, Model model, Factors factors) {
        double[][] vectors = factors.vectors();
        double[] mean = model.mean();
        int shown = Math.min(MOST_COLUMNS, vectors.length);
        List<String> header = new ArrayList<>(List.of("column", "mean"));
        for (int i = 1; i <= shown; i++) {
            header.add("factor " + i);
        }
        List<List<String>> lines = new ArrayList<>();
        for (int k = 0; k < Math.min(MOST_LINES, mean.length); k++) {
            List<String> line = new ArrayList<>(List.of(model.columns().get(k), Numbers.digits(mean[k], 6)));
            for (int i = 0; i < shown; i++) {
                line.add(Numbers.brief(vectors[i][k]));
            }
            lines.add(line);
        }
        page.heading(factors.kind() == Factors.Kind.BASIS ? "Basis" : "Loadings")
                .table(header, lines);
        sayIfCut(page, mean.length, vectors.length);
    }

    private static void addMatrix(Page page, Figure figure) {
        List<List<String>> lines = figure.rows().stream()
                .limit(MOST_LINES)
                .map(row -> row.stream().limit(MOST_COLUMNS).map(Numbers::brief).toList())
                .toList();
        page.text("The fit also reports " + figure.label() + ":").table(List.of(), lines);
        sayIfCut(page, figure.rows().size(), figure.rows().get(0).size());
    }

    private static void sayIfCut(Page page, int lines, int columns) {
        if (lines > MOST_LINES || columns > MOST_COLUMNS) {
            page.caption("This is the first part of the table. All of it is in model.json.");
        }
    }
}
