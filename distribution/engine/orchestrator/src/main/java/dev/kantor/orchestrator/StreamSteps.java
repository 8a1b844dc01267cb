package dev.kantor.orchestrator;

import dev.kantor.api.Coupling;
import dev.kantor.api.DominanceRelation;
import dev.kantor.api.DominanceRelation.Kind;
import dev.kantor.api.Factors;
import dev.kantor.api.InputException;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.stream.PrioritySample;
import dev.kantor.orchestrator.stream.RowPass;
import dev.kantor.orchestrator.stream.RowStream;
import dev.kantor.orchestrator.stream.RowSums;
import dev.kantor.orchestrator.stream.SummaryPass;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The fit of rows that are never held, in three passes. The first draws a sample, on which an ordinary fit, the pilot,
 * makes every choice. The second sums the rows into a summary, which is fitted with those choices. The third certifies
 * the answer against the rows.
 */
final class StreamSteps {
    /** A covariance takes the square of this in memory, and in time for each row. */
    private static final int MOST_SUBSPACE_COLUMNS = 2000;

    private final Plugins plugins;
    private final Fitter fitter;
    private final RowStream rows;
    private final FitRequest given;
    private final Run run;

    StreamSteps(Plugins plugins, Fitter fitter, RowStream rows, FitRequest given) {
        this.plugins = plugins;
        this.fitter = fitter;
        this.rows = rows;
        this.given = given;
        run = given.run().build();
    }

    Fit fit() {
        PrioritySample drawn = read(
                "sampling the rows",
                PrioritySample.pass(
                        rows.sampleRows(),
                        rows.columns().size(),
                        run.random("streamed sample").nextLong()));
        Dataset sample = rows.described(drawn.dataset(rows.columns()));
        Fit pilotFit = new TableSteps(plugins, fitter, sample, given).fit();
        if (drawn.isComplete()) {
            return pilotFit;
        }
        Model pilot = pilotFit.model();
        requireSummarisable(pilot);
        Dataset projected = pilot.sphere()
                .map(sphere -> sample.withRows(sphere.project(sample.rows()), sphere.projectedColumns()))
                .orElse(sample);
        Optional<KeptRows> kept = pilot.outliers().map(aside -> new KeptRows(projected.rows(), aside.rule(), run));
        Dataset fitted = kept.map(projected::keeping).orElse(projected);

        SummaryPass pass = pilot.factors().isPresent()
                ? SummaryPass.ofCovariance(pilot)
                : SummaryPass.ofCells(pilot, fitted.rows());
        RowSums sums = read("summarising the rows", pass);
        SummaryFit summary = SummaryFit.of(plugins, fitter, given, pilot, fitted, pass.points(sums), sums);

        Model answer = summary.fit().model();
        RowSums last = read(
                "checking the rows",
                answer.graph()
                        .map(graph -> pass.weighing(BranchLabels.of(answer, graph, pilot.mean())))
                        .or(() -> answer.potentials().map(values -> pass.weighing(new ClusterLabels(answer, values))))
                        .orElse(pass));
        if (last.rows() + last.outliers() != drawn.rows()) {
            throw new InputException("There were " + Numbers.count(drawn.rows(), "row") + " at the first reading, and "
                    + Numbers.count(last.rows() + last.outliers(), "row") + " at the last. Save them first.");
        }
        Model.Builder model = new StreamCertifier(summary, pilot.mean(), last, pass.points(last)).certified();
        describe(model, answer, pilot, last);
        Optional<LabelSizes> sizes = answer.potentials()
                .map(any -> new LabelSizes(last, pilot.weightColumn().isPresent()));
        Optional<String> missed = sizes.flatMap(
                counted -> summary.plan().problem().shape().massBounds().flatMap(counted::warning));
        model.notes(notes(pilotFit, summary, sizes, drawn.rows()))
                .warnings(Stream.concat(pilot.warnings().stream(), missed.stream())
                        .toList());
        Fit ofSummary = summary.fit();
        return new Fit(model.build(), sample, new NotKept(), ofSummary.solution(), ofSummary.standardRows(), null)
                .amended(model.build(), sample, kept);
    }

    private <S extends Serializable> S read(String stage, RowPass<S> pass) {
        return rows.reduce(
                pass,
                run.toBuilder()
                        .progress((any, fraction) -> run.report(stage, fraction))
                        .build());
    }

    private void requireSummarisable(Model pilot) {
        Kind relation = plugins.choose(DominanceRelation.class, given).plugin().kind();
        if (relation == Kind.OTHER) {
            throw refusal("--relation " + pilot.relation(), "a summary of the rows may not prove it for them");
        }
        if (pilot.factors().isEmpty()) {
            return;
        }
        if (pilot.factors().get().kind() != Factors.Kind.BASIS) {
            throw refusal("--domain " + pilot.domain(), "it estimates the noise, which a summary of the rows lacks");
        }
        if (pilot.columns().size() > MOST_SUBSPACE_COLUMNS) {
            throw refusal(
                    "--domain " + pilot.domain() + " on more than " + Numbers.count(MOST_SUBSPACE_COLUMNS, "column"),
                    "their covariance is too large");
        }
    }

    private static InputException refusal(String what, String why) {
        return new InputException(what + " cannot be fitted to rows that are streamed: " + why
                + ". Fit a sample that memory holds, and apply the model.");
    }

    /** Adds what the pilot decided, and what the last pass counted. */
    private static void describe(Model.Builder model, Model answer, Model pilot, RowSums last) {
        model.domain(pilot.domain(), answer.parameters(), pilot.chosen())
                .choices(pilot.choices())
                .extended(pilot.isExtended());
        pilot.weightColumn().ifPresent(model::weightColumn);
        pilot.sphere().ifPresent(model::fittedOn);
        pilot.outliers()
                .ifPresent(aside -> model.outliers(
                        Outliers.of(capped(last.outliers()), Numbers.rounded(last.outlierShare()), aside.rule())));
        answer.graph().ifPresent(graph -> model.graph(graph.edges(), graph.roots(), last.labelShares()));
        answer.factors()
                .ifPresent(
                        axes -> model.factors(turnedLike(axes, pilot.factors().orElseThrow())));
        Provenance made = answer.provenance();
        model.provenance(new Provenance(
                pilot.provenance().inputDigest(),
                capped(last.rows()),
                made.seed(),
                made.solver(),
                made.backend(),
                pilot.provenance().options(),
                made.bundles()));
    }

    /** An axis points towards the longer tail of the rows, which the sample shows and a covariance does not. */
    private static Factors turnedLike(Factors axes, Factors pilot) {
        double[][] vectors = axes.vectors();
        double[][] guides = pilot.vectors();
        for (int i = 0; i < Math.min(vectors.length, guides.length); i++) {
            double sign = Points.dot(vectors[i], guides[i]) < 0 ? -1 : 1;
            vectors[i] =
                    Arrays.stream(vectors[i]).map(value -> sign * value + 0.0).toArray();
        }
        return Factors.of(axes.kind(), vectors);
    }

    /** A model counts rows in an int. Its note on streaming has the exact number. */
    private static int capped(long count) {
        return (int) Math.min(count, Integer.MAX_VALUE);
    }

    /** The pilot's notes on the rows, and the summary's on the answer. */
    private static List<String> notes(Fit pilot, SummaryFit summary, Optional<LabelSizes> sizes, long count) {
        Model answer = summary.fit().model();
        String form = answer.factors().isPresent()
                ? "their covariance"
                : "the means of " + Numbers.count(summary.fit().standardRows().size(), "cell");
        String streamed = "The " + Numbers.count(count, "row") + " were streamed. Choices were made on a sample of "
                + Numbers.count(pilot.data().rows().size(), "row") + ", the fit is to " + form
                + ", and a last pass certified it for all the rows.";
        Stream<String> ofPilot = pilot.model().notes().stream()
                .filter(note -> !pilot.solution().notes().contains(note));
        return Stream.of(Stream.of(streamed), sizes.map(LabelSizes::note).stream(), answer.notes().stream(), ofPilot)
                .flatMap(notes -> notes)
                .filter(note -> !note.startsWith(HardAssignment.NOTE_START))
                .distinct()
                .toList();
    }

    /** Stands for the coupling with the rows, which is as large as they are. */
    private static final class NotKept implements Coupling {
        @Override
        public int atoms() {
            throw refused();
        }

        @Override
        public int rows() {
            throw refused();
        }

        @Override
        public void forEach(int from, int to, Visitor visitor) {
            throw refused();
        }

        private static InputException refused() {
            return new InputException("A fit of rows that were streamed keeps no coupling.");
        }
    }
}
