package dev.kantor.orchestrator;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.api.Support;
import dev.kantor.orchestrator.auto.AutoChoices;
import dev.kantor.orchestrator.auto.Hints;
import dev.kantor.orchestrator.outliers.OutlierOption;
import dev.kantor.orchestrator.outliers.OutlierRule;
import dev.kantor.orchestrator.outliers.ShareRule;
import dev.kantor.orchestrator.outliers.TrimmedFit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * The steps around the certified fit of one table: choose what was left out, scale the columns, set rows aside, fit
 * the rest, and add hints. Each step decides in a package of its own, and this class only applies the decisions.
 *
 * <p>A step that makes another table, by filling, projecting or splitting it, belongs in {@link TableSteps}: it makes one {@code
 * FitSteps} for each table, with the same {@link Run}, and amends the model that comes back.
 */
final class FitSteps {
    private final Plugins plugins;
    private final Fitter fitter;
    private final Dataset dataset;
    private final FitRequest given;
    private final Run run;
    private final Survey survey;

    FitSteps(Plugins plugins, Fitter fitter, Dataset dataset, FitRequest given, Run run) {
        this.plugins = plugins;
        this.fitter = fitter;
        this.dataset = dataset;
        this.given = given;
        this.run = run;
        survey = new Survey(plugins, dataset, given, run);
    }

    Fit fit() {
        return chosen(choices -> {
            FitRequest request = choices.request();
            Optional<KeptRows> kept = keptRows(request);
            Fit fit = fitter.fit(plugins, prepared(kept, request), request, run);
            Model.Builder model = described(fit.model(), choices);
            kept.ifPresent(rows -> model.outliers(rows.outliers()));
            return fit.amended(model.build(), dataset, kept);
        });
    }

    /** The domain's arguments that {@link #fit} would use. */
    Arguments arguments() {
        return chosen(choices -> fitter.arguments(
                plugins, prepared(keptRows(choices.request()), choices.request()), choices.request(), run));
    }

    private <T> T chosen(Function<AutoChoices, T> work) {
        return given.isAuto()
                ? AutoChoices.apply(given, survey, work)
                : work.apply(new AutoChoices(given, List.of(), List.of()));
    }

    private Optional<KeptRows> keptRows(FitRequest request) {
        return request.outliers().map(option -> new KeptRows(dataset.rows(), outlierRule(option, request), run));
    }

    private OutlierRule outlierRule(OutlierOption option, FitRequest request) {
        Prepared all = survey.prepared(request);
        Measure rows = all.distinct().measure();
        Optional<Support> support =
                survey.appraise(survey.domainOf(request), request).flatMap(Appraisal::support);
        run.report("setting outliers aside", 0);
        OutlierRule rule = support.map(balls -> inDataUnits(balls, all.frame()))
                .orElseGet(() -> TrimmedFit.rule(rows, all.frame().divisors(), part -> pilot(part, request), run));
        return option.share().isPresent() ? ShareRule.of(rule, option.share().getAsDouble(), rows, run) : rule;
    }

    private static OutlierRule inDataUnits(Support balls, Standardisation frame) {
        return OutlierRule.of(
                frame.divisors(),
                Support.of(
                        Arrays.stream(balls.centres()).map(frame::fromStandard).toArray(double[][]::new),
                        Arrays.stream(balls.radii())
                                .map(radius -> radius * frame.spread())
                                .toArray()));
    }

    private Model pilot(Measure rows, FitRequest request) {
        // The sample stands for the whole table, so that options in rows mean the same shares of it.
        Measure sample = rows.withTotalWeight(dataset.rows().totalWeight());
        Prepared prepared = survey.prepared(Dataset.of(sample, dataset.columns()), request);
        return fitter.fit(plugins, prepared, request, run).model();
    }

    /** Where every row is kept, the fit shares the search that the appraisals made. */
    private Prepared prepared(Optional<KeptRows> kept, FitRequest request) {
        if (kept.isEmpty() || kept.get().areAll()) {
            return survey.prepared(request);
        }
        try {
            return survey.prepared(dataset.keeping(kept.get()), request);
        } catch (InputException tooFew) {
            throw new InputException(
                    "--outliers sets aside "
                            + Numbers.count(kept.get().outliers().rows(), "row")
                            + ", and the rest cannot be fitted. " + tooFew.getMessage()
                            + " Give a smaller share, or --outliers none.",
                    tooFew);
        }
    }

    /** The model with what was chosen and hinted, and with the options as the user gave them. */
    private Model.Builder described(Model model, AutoChoices choices) {
        List<String> notes = new ArrayList<>(model.notes());
        notes.addAll(choices.notes());
        if (given.wantsHints() && leavesASize(model) && run.mayContinue()) {
            notes.addAll(Hints.of(choices.request(), survey));
        }
        return model.toBuilder()
                .notes(notes.stream().distinct().toList())
                .choices(choices.choices())
                .provenance(model.provenance().withOptions(given.recordedOptions()));
    }

    /** A domain that was given all its sizes has searched nothing, and hints are not worth a search of their own. */
    private boolean leavesASize(Model model) {
        return given.isAuto()
                || model.chosen().stream()
                        .anyMatch(name -> model.parameters().number(name).isPresent());
    }
}
