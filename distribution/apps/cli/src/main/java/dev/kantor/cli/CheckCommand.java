package dev.kantor.cli;

import com.google.gson.JsonObject;
import dev.kantor.api.ConvexFunction;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Verdict;
import dev.kantor.files.Contents;
import dev.kantor.files.CouplingCsv;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.Dataset;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Model;
import dev.kantor.orchestrator.Numbers;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.Summary;
import dev.kantor.research.LargestRadius;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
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
                        "Save the proof as CSV: a coupling, the pieces of a separating convex function, or a refuting measure.")
                .flag("json", "Print the verdict as JSON.")
                .options(FitRequest.parameters("relation", "transport"))
                .option("scale", "TEXT", "none (default), or standard to divide each column by its standard deviation.")
                .options(FitRequest.parameters("seed", "threads", "time-limit"))
                .options(Invocation.TABLE_PAIR)
                .pluginFolders()
                .pluginOptions(host.kantor().catalog(), List.of(Role.RELATION, Role.TRANSPORT));
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        StandardStreams terminal = host.terminal();
        FitRequest given = FitRequest.of(call.requestOptions()).withProgress(terminal.progress());
        try (Job job = host.kantor().begin()) {
            // Only a model can say which relation a lone --radius goes with.
            if (given.option(Role.RELATION.option()).isPresent()
                    || given.option(LargestRadius.RADIUS).isEmpty()) {
                job.validate(given);
            }
            Run run = given.run().build();
            List<MeasureArgument> sides = MeasureArgument.both(call, run, terminal);
            MeasureArgument lower = sides.get(0);
            MeasureArgument upper = sides.get(1);
            if (lower.model().isPresent() && call.option("scale").isPresent()) {
                throw new InputException("--scale does not apply to a model, which brings its own.");
            }
            Dataset rows = upper.tableAlignedWith(lower, terminal);
            Function<FitRequest, Verdict> check = asked -> lower.model().isPresent()
                    ? job.check(lower.model().get(), rows, asked)
                    : job.check(lower.measure(), rows.rows(), asked);
            FitRequest request = lower.model().map(given::withRelationOf).orElse(given);
            Verdict verdict = check.apply(request);
            String relation = request.option("relation")
                    .orElseGet(() -> job.catalog().entries(Role.RELATION).get(0).id());
            Optional<LargestRadius> radius = relation.equals(LargestRadius.RELATION)
                    ? LargestRadius.of(verdict)
                    : graded(lower, relation, verdict, check, call);
            Optional<Path> witness =
                    call.path("witness").filter(path -> saveWitness(path, verdict, lower, upper, run, terminal));
            if (call.flag("json")) {
                terminal.print(json(request, relation, verdict, radius));
            } else {
                summarise(request, relation, verdict, radius, witness, terminal);
            }
            return switch (verdict.outcome()) {
                case HOLDS -> Exit.DONE;
                case FAILS -> Exit.RELATION_FAILS;
                case UNDECIDED -> Exit.UNCERTIFIED;
            };
        }
    }

    /** The largest radius of a pair that was tested under another relation. A linear model is graded only on request. */
    private static Optional<LargestRadius> graded(
            MeasureArgument lower,
            String relation,
            Verdict verdict,
            Function<FitRequest, Verdict> check,
            Invocation call) {
        if (relation.equals("convex") && verdict.holds()) {
            return Optional.of(LargestRadius.CONVEX_ORDER);
        }
        if ((relation.equals("kantorovich") && !verdict.holds())
                || lower.model().flatMap(Model::factors).isPresent()) {
            return Optional.empty();
        }
        return LargestRadius.measured(
                check, FitRequest.of(call.options(FitRequest.parameters("scale", "seed", "threads", "time-limit"))));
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
                        .map(coupling -> out -> CouplingCsv.write(lower.asInFile(coupling), upper.rows(), out, run))
                : verdict.function()
                        .<Contents>map(function ->
                                out -> pieces(function, lower.witnessColumns()).drainTo(out))
                        .or(() -> verdict.measure()
                                .map(measure -> out ->
                                        points(measure, lower.witnessColumns()).drainTo(out)));
        if (proof.isEmpty()) {
            terminal.warn("This verdict has no witness, so " + path + " was not written.");
            return false;
        }
        try (OutputFile file = OutputFile.open(path, List.of(lower.source(), upper.source()))) {
            file.write(proof.get());
        }
        return true;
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

    private static CsvBuffer points(Measure measure, List<String> columns) {
        CsvBuffer csv = new CsvBuffer()
                .header(Stream.concat(columns.stream(), Stream.of("mass")).toList());
        for (int i = 0; i < measure.size(); i++) {
            Arrays.stream(measure.point(i)).forEach(csv::number);
            csv.number(measure.mass(i)).endRow();
        }
        return csv;
    }

    private static JsonObject json(
            FitRequest request, String relation, Verdict verdict, Optional<LargestRadius> radius) {
        JsonObject json = new JsonObject();
        json.addProperty("relation", relation);
        request.option(LargestRadius.RADIUS)
                .filter(any -> relation.equals(LargestRadius.RELATION))
                .ifPresent(asked -> json.addProperty(LargestRadius.RADIUS, Double.parseDouble(asked)));
        json.addProperty("verdict", word(verdict));
        json.addProperty("margin", verdict.margin());
        verdict.largestMultiple().stream()
                .filter(Double::isFinite)
                .forEach(multiple -> json.addProperty("largestMultiple", multiple));
        radius.ifPresent(largest -> {
            json.addProperty("largestRadius", largest.shown());
            json.addProperty("radiusBound", largest.bound());
        });
        json.addProperty("reason", verdict.reason());
        return json;
    }

    private static void summarise(
            FitRequest request,
            String relation,
            Verdict verdict,
            Optional<LargestRadius> radius,
            Optional<Path> witness,
            StandardStreams terminal) {
        terminal.out()
                .println(relation
                        + request.option(LargestRadius.RADIUS)
                                .filter(any -> relation.equals(LargestRadius.RELATION))
                                .map(asked -> " at radius " + asked)
                                .orElse("")
                        + ": " + word(verdict));
        List<Summary.Line> lines = new ArrayList<>(List.of(
                new Summary.Line("Why", verdict.reason()),
                new Summary.Line("Margin", Numbers.brief(verdict.margin()))));
        verdict.largestMultiple()
                .ifPresent(multiple ->
                        lines.add(new Summary.Line("Largest dominated multiple", Numbers.digits(multiple, 7))));
        radius.ifPresent(largest -> lines.add(new Summary.Line("Largest radius", largest.text())));
        witness.ifPresent(path -> lines.add(new Summary.Line("Witness", path.toString())));
        terminal.print(lines);
    }

    private static String word(Verdict verdict) {
        return verdict.outcome().name().toLowerCase(Locale.ROOT);
    }
}
