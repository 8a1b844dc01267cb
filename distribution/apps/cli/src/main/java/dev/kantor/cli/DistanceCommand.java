package dev.kantor.cli;

import com.google.gson.JsonObject;
import dev.kantor.api.Coupling;
import dev.kantor.api.Run;
import dev.kantor.api.Transport;
import dev.kantor.files.CouplingCsv;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Role;
import dev.kantor.tables.TableFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Measures the Wasserstein distance between two measures. */
final class DistanceCommand implements Command {
    @Override
    public String name() {
        return "distance";
    }

    @Override
    public String description() {
        return "Measure the Wasserstein distance between two tables or models.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("A", "A table or a model.json.")
                .argument("B", "A table or a model.json.")
                .option(
                        "coupling",
                        "FILE",
                        "Save the plan: the mass that each atom, a row of A, sends to each row of B.")
                .flag("json", "Print the distance as JSON.")
                .options(FitRequest.parameters("transport", "seed", "threads"))
                .options(Invocation.TABLE_PAIR)
                .pluginFolders()
                .pluginOptions(host.kantor().catalog(), List.of(Role.TRANSPORT));
    }

    @Override
    public int run(Invocation call, Host host) {
        StandardStreams terminal = host.terminal();
        FitRequest request = FitRequest.of(call.requestOptions()).withProgress(terminal.progress());
        Transport transport;
        try (Job job = host.kantor().begin()) {
            job.validate(request);
            Run run = request.run().build();
            List<MeasureArgument> sides = MeasureArgument.both(call, run, terminal);
            MeasureArgument first = sides.get(0);
            MeasureArgument second = sides.get(1);
            Supplier<Transport> solve =
                    () -> job.distance(first.measure(), second.alignedWith(first, terminal), request);
            transport = call.path("coupling")
                    .map(path -> saved(solve, path, first, second, run))
                    .orElseGet(solve);
        }
        double squared = transport.cost();
        if (call.flag("json")) {
            JsonObject json = new JsonObject();
            json.addProperty("squaredDistance", squared);
            json.addProperty("distance", Math.sqrt(squared));
            json.addProperty("exact", transport.isOptimal());
            terminal.print(json);
        } else {
            terminal.out()
                    .println("Wasserstein distance " + Numbers.digits(Math.sqrt(squared), 10) + ", squared "
                            + Numbers.digits(squared, 10)
                            + (transport.isOptimal() ? "" : " (an upper bound: the backend is not exact)"));
        }
        return Exit.DONE;
    }

    /** The file is opened first, so that a path that cannot be used costs no transport. */
    private static Transport saved(
            Supplier<Transport> solve, Path path, MeasureArgument first, MeasureArgument second, Run run) {
        try (OutputFile file = OutputFile.open(path, List.of(first.source(), second.source()))) {
            Transport transport = solve.get();
            Coupling plan = first.asInFile(transport.coupling());
            file.write(out ->
                    TableFormat.of(path).write(out, csv -> CouplingCsv.write(plan, second.rows(), csv, run), run));
            return transport;
        }
    }
}
