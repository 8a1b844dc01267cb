package dev.kantor.files;

import dev.kantor.api.Factors;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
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
            csv.numbers(atoms[atom]).number(weights[atom]).endRow();
        }
        return csv;
    }

    private static CsvBuffer vectors(Model model, Factors factors) {
        CsvBuffer csv = new CsvBuffer().text(unused("vector", model.columns())).header(model.columns());
        csv.text("mean").numbers(model.mean()).endRow();
        double[][] vectors = factors.vectors();
        for (int vector = 0; vector < vectors.length; vector++) {
            csv.text(EnumNames.of(factors.kind()) + (vector + 1))
                    .numbers(vectors[vector])
                    .endRow();
        }
        return csv;
    }

    private static String unused(String name, List<String> columns) {
        return columns.contains(name) ? unused("atom_" + name, columns) : name;
    }
}
