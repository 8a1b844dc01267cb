package dev.kantor.cli;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Unit;
import dev.kantor.files.Contents;
import dev.kantor.files.OutputFile;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.research.CurveSample;
import dev.kantor.research.KnownCurve;
import dev.kantor.tables.CsvBuffer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Writes seeded rows around a known curve. */
final class SampleCommand implements Command {
    private static final int ROWS_PER_WRITE = 4096;
    private static final List<Parameter> SIZES = List.of(
            Parameter.integer("rows", "How many rows (default: 2000).", 1, Integer.MAX_VALUE),
            Parameter.number("noise", "The noise's standard deviation in each column (default: 0.1).", Unit.NONE, 0));

    @Override
    public String name() {
        return "sample";
    }

    @Override
    public String description() {
        return "Write noisy rows around a known curve.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.argument("SHAPE", "One of " + String.join(", ", KnownCurve.ids()) + ".")
                .options(SIZES)
                .options(FitRequest.parameters("seed"))
                .option("out", "FILE", "Save the rows here instead of printing them.")
                .option("truth", "FILE", "Also save the clean point behind each row.");
    }

    @Override
    public int run(Invocation call, Host host) throws IOException {
        KnownCurve curve = KnownCurve.named(call.argument(0));
        Arguments sizes = call.arguments(SIZES);
        long seed = FitRequest.of(call.requestOptions()).run().build().seed();
        Function<Boolean, Contents> table = clean -> out -> {
            CsvBuffer csv = new CsvBuffer().header(curve.columns());
            CurveSample.Draws draws =
                    new CurveSample.Draws(curve, sizes.number("noise").orElse(CurveSample.USUAL_NOISE), seed);
            for (int left = sizes.integer("rows").orElse(2000) - 1; left >= 0; left--) {
                draws.advance();
                for (double value : clean ? draws.clean() : draws.noisy()) {
                    csv.number(value);
                }
                csv.endRow();
                if (left % ROWS_PER_WRITE == 0) {
                    csv.drainTo(out);
                }
            }
        };
        Optional<Path> rows = call.path("out").map(path -> path.toAbsolutePath().normalize());
        Optional<Path> truth =
                call.path("truth").map(path -> path.toAbsolutePath().normalize());
        if (truth.isPresent() && truth.equals(rows)) {
            throw new InputException("--out and --truth name the same file.");
        }
        truth.ifPresent(path -> save(path, table.apply(true)));
        if (rows.isPresent()) {
            save(rows.get(), table.apply(false));
        } else {
            table.apply(false).writeTo(host.terminal().out());
        }
        return Exit.DONE;
    }

    private static void save(Path path, Contents contents) {
        try (OutputFile file = OutputFile.open(path, List.of())) {
            file.write(contents);
        }
    }
}
