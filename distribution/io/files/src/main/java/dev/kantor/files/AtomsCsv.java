package dev.kantor.files;

import dev.kantor.api.Factors;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.groups.Groups;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** The answer as a table: the atoms with their weights, or a linear model's mean and vectors. Groups follow one another, each under its name. */
final class AtomsCsv {
    private AtomsCsv() {}

    static void write(Model model, OutputStream out) throws IOException {
        Map<String, Model> parts = model.groups().map(Groups::models).orElse(Map.of("", model));
        Model first = parts.values().iterator().next();
        boolean linear = first.factors().isPresent();
        // Vectors are lengths, so on a sphere they stay in its Cartesian coordinates.
        List<String> columns = linear ? first.columns() : first.tableColumns();
        CsvBuffer csv = new CsvBuffer();
        model.groups().ifPresent(groups -> csv.text(groups.column()));
        List<String> taken = Stream.concat(columns.stream(), model.groups().map(Groups::column).stream())
                .toList();
        if (linear) {
            csv.text(unused("vector", taken)).header(columns);
        } else {
            columns.forEach(csv::text);
            csv.text(unused("weight", taken)).endRow();
        }
        parts.forEach((name, part) -> {
            Supplier<CsvBuffer> row = () -> model.groups().isPresent() ? csv.text(name) : csv;
            part.factors().ifPresentOrElse(factors -> addVectors(part, factors, row), () -> addAtoms(part, row));
        });
        csv.drainTo(out);
    }

    private static void addAtoms(Model model, Supplier<CsvBuffer> row) {
        double[][] atoms = model.tableAtoms();
        double[] weights = model.weights();
        for (int atom = 0; atom < atoms.length; atom++) {
            row.get().numbers(atoms[atom]).number(weights[atom]).endRow();
        }
    }

    private static void addVectors(Model model, Factors factors, Supplier<CsvBuffer> row) {
        row.get().text("mean").numbers(model.mean()).endRow();
        double[][] vectors = factors.vectors();
        for (int vector = 0; vector < vectors.length; vector++) {
            row.get()
                    .text(EnumNames.of(factors.kind()) + (vector + 1))
                    .numbers(vectors[vector])
                    .endRow();
        }
    }

    private static String unused(String name, List<String> columns) {
        return columns.contains(name) ? unused("atom_" + name, columns) : name;
    }
}
