package dev.kantor.files;

import dev.kantor.api.Factors;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;
import java.util.List;

/** The answer as a table: the atoms with their weights, or a linear model's mean and vectors. */
final class AtomsCsv {
    private AtomsCsv() {}

    static void write(Model model, OutputStream out) throws IOException {
        model.factors()
                .map(factors -> vectors(model, factors))
                .orElseGet(() -> atoms(model))
                .drainTo(out);
    }

    private static CsvBuffer atoms(Model model) {
        CsvBuffer csv = new CsvBuffer();
        model.columns().forEach(csv::text);
        csv.text(unused("weight", model.columns())).endRow();
        double[][] atoms = model.atoms();
        double[] weights = model.weights();
        for (int atom = 0; atom < atoms.length; atom++) {
            Arrays.stream(atoms[atom]).forEach(csv::number);
            csv.number(weights[atom]).endRow();
        }
        return csv;
    }

    private static CsvBuffer vectors(Model model, Factors factors) {
        CsvBuffer csv = new CsvBuffer().text(unused("vector", model.columns())).header(model.columns());
        addVector(csv, "mean", model.mean());
        double[][] vectors = factors.vectors();
        for (int vector = 0; vector < vectors.length; vector++) {
            addVector(csv, EnumNames.of(factors.kind()) + (vector + 1), vectors[vector]);
        }
        return csv;
    }

    private static void addVector(CsvBuffer csv, String label, double[] vector) {
        csv.text(label);
        Arrays.stream(vector).forEach(csv::number);
        csv.endRow();
    }

    private static String unused(String name, List<String> columns) {
        return columns.contains(name) ? unused("atom_" + name, columns) : name;
    }
}
