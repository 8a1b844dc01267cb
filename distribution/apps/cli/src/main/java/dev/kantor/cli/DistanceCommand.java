package dev.kantor.cli;

import com.google.gson.JsonObject;
import dev.kantor.api.Transport;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Role;
import java.util.List;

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
            List<MeasureArgument> sides =
                    MeasureArgument.both(call, request.run().build(), terminal);
            transport = job.distance(sides.get(0).measure(), sides.get(1).alignedWith(sides.get(0), terminal), request);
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
}
