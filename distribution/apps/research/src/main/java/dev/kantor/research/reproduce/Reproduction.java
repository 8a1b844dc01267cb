package dev.kantor.research.reproduce;

import dev.kantor.api.Progress;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Suggestions;
import dev.kantor.report.chart.Page;
import java.util.List;

/** The experiments of Hiew, Lim, Pass and Cruz de Souza, on seeded samples. */
public final class Reproduction {
    private static final List<Experiment> EXPERIMENTS = List.of(
            new Baselines(),
            new Parabola(),
            new StepCurve(),
            new Instability(),
            new Triples(),
            new Spheres(),
            new SupplementA(),
            new GaussianRecovery(),
            new InstabilityByRadius(),
            new TriplesByRadius());

    private Reproduction() {}

    public static List<String> names() {
        return EXPERIMENTS.stream().map(Experiment::name).toList();
    }

    /** Runs one experiment with the seed and the threads of {@code plain}. */
    public static Finding run(String name, Job job, FitRequest plain, Progress progress) {
        return EXPERIMENTS.stream()
                .filter(experiment -> experiment.name().equals(name))
                .findFirst()
                .orElseThrow(() -> Suggestions.unknown("experiment", name, names()))
                .run(new ExperimentContext(job, plain, progress));
    }

    public static Page report(List<Finding> findings) {
        Page page = new Page("The paper's experiments")
                .text(
                        "From \"Data denoising with self consistency, variance maximization, and the Kantorovich dominance\","
                                + " by Hiew, Lim, Pass and Cruz de Souza. The samples are drawn afresh from a seed, and every fit is certified.");
        findings.forEach(finding -> page.heading(finding.title())
                .text(finding.setup())
                .charts(finding.charts())
                .table(finding.header(), finding.rows()));
        return page;
    }
}
