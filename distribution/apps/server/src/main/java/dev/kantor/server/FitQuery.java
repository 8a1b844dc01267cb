package dev.kantor.server;

import com.google.gson.JsonObject;
import dev.kantor.api.InputException;
import dev.kantor.api.Progress;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Kantor;
import dev.kantor.tables.Source;
import dev.kantor.tables.TableOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;

/** What a request's query asks for. Its options are those of {@code kantor fit}, less the ones that name files. */
final class FitQuery implements FitQueue.FitAction {
    private static final List<String> PATH_OPTIONS = List.of("out", "plot", "plugins");
    private final Kantor kantor;
    private final String tableName;
    private final boolean coupling;
    private final Map<String, String> tableOptions = new TreeMap<>();
    private final FitRequest request;

    private FitQuery(Kantor kantor, Map<String, String> query) {
        Map<String, String> options = new TreeMap<>(query);
        this.kantor = kantor;
        this.tableName = Objects.requireNonNullElse(options.remove("table-name"), "the table")
                .replaceAll("\\p{Cntrl}", " ");
        this.coupling = switch (Objects.requireNonNullElse(options.remove("coupling"), "false")) {
            case "", "true" -> true;
            case "false" -> false;
            default -> throw new InputException("The option coupling is true or false.");
        };
        query.forEach((name, value) -> {
            if (PATH_OPTIONS.contains(name)) {
                throw new InputException("The server takes no file paths, so it has no option " + name
                        + ". Send the table as the body, and download the fit's files.");
            }
            if (TableOptions.declares(name)) {
                tableOptions.put(name, value);
                options.remove(name);
            }
        });
        this.request = FitRequest.of(options);
    }

    /** Reads a query, and refuses now what can be refused without the table. */
    static FitQuery of(Kantor kantor, Map<String, String> query) {
        FitQuery order = new FitQuery(kantor, query);
        var unused = TableOptions.of(order.tableOptions);
        try (Job job = kantor.begin()) {
            job.validate(order.request);
        }
        return order;
    }

    /** The table's columns, as its first lines show them. */
    JsonObject columnsOf(Path file) {
        return TableDescription.of(Source.of(file, tableName), TableOptions.of(tableOptions));
    }

    /** The lease is taken here and not on arrival, so a fit that has waited gets the newest plugins. */
    @Override
    public List<String> run(Path table, Path out, Progress progress, BooleanSupplier cancelled) {
        FitRequest followed = request.withProgress(progress).cancelledWhen(cancelled);
        try (Job job = kantor.begin()) {
            return TableFit.into(
                            out, coupling, job, Source.of(table, tableName), TableOptions.of(tableOptions), followed)
                    .notes();
        }
    }
}
