package dev.kantor.cli;

import com.google.gson.JsonObject;
import dev.kantor.api.ConvexFunction;
import dev.kantor.api.Coupling;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.files.Contents;
import dev.kantor.files.CouplingCsv;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.Summary;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Tests whether one measure is dominated by another. */
final class CheckCommand implements Command {
    @Override
    public String name() {
        return "check";
    }

    @Override
    public String description() {
        return "Test whether UPPER dominates LOWER, with the margin and a witness.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("LOWER", "A table or a model.json.")
                .argument("UPPER", "A table or a model.json.")
                .option(
                        "witness",
                        "FILE",
                        "Save the proof as CSV: a coupling, or the pieces of a separating convex function.")
                .flag("json", "Print the verdict as JSON.")
                .options(FitRequest.parameters("relation", "transport", "scale", "seed", "threads", "time-limit"))
                .options(Invocation.TABLE_PAIR)
                .pluginFolders()
                .pluginOptions(host.kantor().catalog(), List.of(Role.RELATION, Role.TRANSPORT));
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        StandardStreams terminal = host.terminal();
        FitRequest request = FitRequest.of(call.requestOptions()).withProgress(terminal.progress());
        try (Job job = host.kantor().begin()) {
            job.validate(request);
            Run run = request.run().build();
            List<MeasureArgument> sides = MeasureArgument.both(call, run, terminal);
            MeasureArgument lower = sides.get(0);
            MeasureArgument upper = sides.get(1);
            if (lower.model().isPresent() && call.option("scale").isPresent()) {
                throw new InputException("--scale does not apply to a model, which brings its own.");
            }
            Measure rows = upper.alignedWith(lower, terminal);
            Verdict verdict = lower.model().isPresent()
                    ? job.check(lower.model().get(), rows, request)
                    : job.check(lower.measure(), rows, request);
            String relation = request.option("relation")
                    .orElseGet(() -> job.catalog().entries(Role.RELATION).get(0).id());
            Optional<Path> witness =
                    call.path("witness").filter(path -> saveWitness(path, verdict, lower, upper, run, terminal));
            if (call.flag("json")) {
                terminal.print(json(relation, verdict));
            } else {
                summarise(relation, verdict, witness, terminal);
            }
            return switch (verdict.outcome()) {
                case HOLDS -> Exit.DONE;
                case FAILS -> Exit.RELATION_FAILS;
                case UNDECIDED -> Exit.UNCERTIFIED;
            };
        }
    }

    private static boolean saveWitness(
            Path path,
            Verdict verdict,
            MeasureArgument lower,
            MeasureArgument upper,
            Run run,
            StandardStreams terminal) {
        Optional<Contents> proof = verdict.holds()
                ? verdict.coupling()
                        .map(coupling -> out -> CouplingCsv.write(asInFile(coupling, lower), upper.rows(), out, run))
                : verdict.function()
                        .map(function ->
                                out -> pieces(function, lower.columns()).drainTo(out));
        if (proof.isEmpty()) {
            terminal.warn("This verdict has no witness, so " + path + " was not written.");
            return false;
        }
        try (OutputFile file = OutputFile.open(path, List.of(lower.source(), upper.source()))) {
            file.write(proof.get());
        }
        return true;
    }

    /** Numbers the atoms by their rows in the lower table, from which some may have been dropped. */
    private static Coupling asInFile(Coupling coupling, MeasureArgument lower) {
        int[] rows = lower.rows();
        return lower.model().isPresent() ? coupling : coupling.renumbered(rows, rows[rows.length - 1] + 1);
    }

    private static CsvBuffer pieces(ConvexFunction function, List<String> columns) {
        CsvBuffer csv = new CsvBuffer()
                .header(Stream.concat(columns.stream().map(name -> "slope_" + name), Stream.of("intercept"))
                        .toList());
        double[][] slopes = function.slopes();
        double[] intercepts = function.intercepts();
        for (int i = 0; i < slopes.length; i++) {
            Arrays.stream(slopes[i]).forEach(csv::number);
            csv.number(intercepts[i]).endRow();
        }
        return csv;
    }

    private static JsonObject json(String relation, Verdict verdict) {
        JsonObject json = new JsonObject();
        json.addProperty("relation", relation);
        json.addProperty("verdict", word(verdict));
        json.addProperty("margin", verdict.margin());
        verdict.largestMultiple().stream()
                .filter(Double::isFinite)
                .forEach(multiple -> json.addProperty("largestMultiple", multiple));
        json.addProperty("reason", verdict.reason());
        return json;
    }

    private static void summarise(String relation, Verdict verdict, Optional<Path> witness, StandardStreams terminal) {
        terminal.out().println(relation + ": " + word(verdict));
        List<Summary.Line> lines = new ArrayList<>(List.of(
                new Summary.Line("Why", verdict.reason()),
                new Summary.Line("Margin", Numbers.brief(verdict.margin()))));
        verdict.largestMultiple()
                .ifPresent(multiple ->
                        lines.add(new Summary.Line("Largest dominated multiple", Numbers.digits(multiple, 7))));
        witness.ifPresent(path -> lines.add(new Summary.Line("Witness", path.toString())));
        terminal.print(lines);
    }

    private static String word(Verdict verdict) {
        return verdict.outcome().name().toLowerCase(Locale.ROOT);
    }
}
