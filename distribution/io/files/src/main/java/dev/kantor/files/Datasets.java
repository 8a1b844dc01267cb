package dev.kantor.files;

import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.Model;
import dev.kantor.tables.Carried;
import dev.kantor.tables.Quotes;
import dev.kantor.tables.Table;
import dev.kantor.tables.TableOptions;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;

/** A table as the orchestrator takes it, and as its user should hear of it. */
public final class Datasets {
    private Datasets() {}

    public static Dataset of(Table table) {
        Dataset plain = Dataset.of(table.measure(), table.columns()).withDigest(table.digest());
        Dataset weighted = table.weightColumn().map(plain::withWeightColumn).orElse(plain);
        Dataset ordered = table.orientation().map(weighted::withOrder).orElse(weighted);
        Dataset marked = table.missing().map(ordered::withMissing).orElse(ordered);
        return table.groupColumn()
                .map(column -> marked.withGroups(column, table.groupNames()))
                .orElse(marked);
    }

    /** The options that read a table as a model's own was read: by its groups, and filling unless {@code --missing} says otherwise. */
    public static TableOptions optionsFor(Model model, TableOptions given) {
        TableOptions options =
                model.groups().map(groups -> given.with("by", groups.column())).orElse(given);
        Model first = model.groups()
                .map(groups -> groups.models().values().iterator().next())
                .orElse(model);
        return first.filling().isPresent() && given.option("missing").isEmpty()
                ? options.with("missing", "fill")
                : options;
    }

    /** Sentences on what was assumed about the file, and on the rows and columns that are not fitted. */
    public static List<String> notes(Table table) {
        List<String> notes = new ArrayList<>(table.notes());
        Map<Carried.Reason, List<String>> carried = new EnumMap<>(Carried.Reason.class);
        for (Carried column : table.carried()) {
            if (column.reason() != Carried.Reason.WEIGHTS
                    && !table.groupColumn().equals(Optional.of(column.name()))) {
                carried.computeIfAbsent(column.reason(), reason -> new ArrayList<>())
                        .add(column.name());
            }
        }
        if (!carried.isEmpty()) {
            StringJoiner sentence = new StringJoiner("; ", "Carried but not fitted: ", ".");
            carried.forEach((reason, names) -> sentence.add(Quotes.list(names) + " (" + reason.words() + ")"));
            notes.add(sentence.toString());
        }
        return List.copyOf(notes);
    }
}
