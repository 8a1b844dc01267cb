package dev.kantor.cli;

import dev.kantor.files.OutputFolder;
import dev.kantor.files.TableFit;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.report.chart.Png;
import dev.kantor.research.reproduce.Finding;
import dev.kantor.research.reproduce.Reproduction;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Runs the paper's experiments. */
final class ReproduceCommand implements Command {
    private static final String USUAL_FOLDER = "reproduction";

    @Override
    public String name() {
        return "reproduce";
    }

    @Override
    public String description() {
        return "Run the paper's experiments on seeded samples, into one report.";
    }

    @Override
    public void declare(Syntax syntax, Host host) {
        syntax.optionalArgument("NAME", "One of " + String.join(", ", Reproduction.names()) + ". Default: all.")
                .option(
                        "out",
                        "DIR",
                        "The folder for report.html and a picture of each (default: " + USUAL_FOLDER + ").")
                .options(FitRequest.parameters("seed", "threads"))
                .pluginFolders();
    }

    @Override
    public int run(Invocation call, Host host) {
        StandardStreams terminal = host.terminal();
        List<String> names = call.optionalArgument(0).map(List::of).orElse(Reproduction.names());
        List<String> files = Stream.concat(
                        Stream.of(TableFit.REPORT),
                        Reproduction.names().stream().map(name -> name + ".png"))
                .toList();
        FitRequest request = FitRequest.of(call.requestOptions());
        try (OutputFolder folder = OutputFolder.open(call.path("out").orElse(Path.of(USUAL_FOLDER)), files, List.of());
                Job job = host.kantor().begin()) {
            job.validate(request);
            List<Finding> findings = new ArrayList<>();
            for (String name : names) {
                Finding finding = Reproduction.run(name, job, request, terminal.progress());
                findings.add(finding);
                terminal.out().println(finding.title());
                terminal.print(finding.header(), finding.rows());
                terminal.out().println();
                folder.write(
                        name + ".png",
                        out -> Png.write(
                                finding.charts(), Math.min(2, finding.charts().size()), out));
            }
            folder.write(TableFit.REPORT, Pages.of(Reproduction.report(findings)));
            folder.publish();
            terminal.out()
                    .println("The report is " + folder.path().resolve(TableFit.REPORT)
                            + ", with the pictures beside it.");
        }
        return Exit.DONE;
    }
}
