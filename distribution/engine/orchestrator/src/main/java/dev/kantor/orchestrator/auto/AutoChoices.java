package dev.kantor.orchestrator.auto;

import dev.kantor.api.Appraisal;
import dev.kantor.api.InputException;
import dev.kantor.orchestrator.Choice;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.UncertifiedException;
import dev.kantor.orchestrator.outliers.OutlierOption;
import dev.kantor.orchestrator.scale.Scaling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * What {@code --auto} adds to a request: the scale, then the domain on the scaled rows, then the outliers. The result
 * is a request like any other, so its fit equals that of the same options typed out.
 *
 * @param request the user's request with the choices as options
 * @param notes sentences on domains that could not take part
 */
public record AutoChoices(FitRequest request, List<Choice> choices, List<String> notes) {
    private static final String DOMAIN = Role.DOMAIN.option();
    private static final String UNAPPRAISED = "no domain could appraise the rows";

    /**
     * Calls {@code work} with the best choices. A domain may yet refuse the problem, as when no solver fits it under
     * the relation, and then the next best is tried. If all refuse, the first refusal is thrown.
     */
    public static <T> T apply(FitRequest given, Appraiser appraiser, Function<AutoChoices, T> work) {
        AutoChoices scaled = new AutoChoices(given, List.of(), List.of()).withScale(appraiser);
        if (given.option(DOMAIN).isPresent()) {
            return scaled.applyWithOutliers(appraiser, work);
        }
        DomainRanking ranking = DomainRanking.of(scaled.request, appraiser);
        scaled = scaled.noting(ranking.failures());
        if (ranking.candidates().isEmpty()) {
            Choice preferred = new Choice(DOMAIN, appraiser.domainOf(given), "it is the default, and " + UNAPPRAISED);
            return scaled.with(preferred).applyWithOutliers(appraiser, work);
        }
        List<InputException> refusals = new ArrayList<>();
        for (DomainRanking.RankedDomain candidate : ranking.candidates()) {
            try {
                return scaled.with(new Choice(DOMAIN, candidate.id(), candidate.reason()))
                        .applyWithOutliers(appraiser, work);
            } catch (InputException refused) {
                refusals.add(refused);
                scaled = scaled.noting(List.of(DomainRanking.leftOut(candidate.id(), refused)));
            }
        }
        throw refusals.get(0);
    }

    private AutoChoices withScale(Appraiser appraiser) {
        if (request.option(Scaling.OPTION).isPresent()) {
            return this;
        }
        String none = Scaling.NONE.word();
        if (appraiser.givesUnits(request)) {
            return with(new Choice(Scaling.OPTION, none, "an option that you gave is in the data's units"));
        }
        FitRequest bare = FitRequest.defaults();
        return with(ask(appraiser, appraiser.domainOf(bare), bare, Appraisal::hasUnevenNoise)
                .map(uneven -> uneven
                        ? new Choice(Scaling.OPTION, Scaling.NOISE.word(), "some columns are far noisier than others")
                        : new Choice(Scaling.OPTION, none, "no column's noise calls for weighing it down"))
                .orElse(new Choice(Scaling.OPTION, none, "the noise could not be estimated")));
    }

    /** Rows that the user did not ask to set aside are kept if the others cannot be fitted without them. */
    private <T> T applyWithOutliers(Appraiser appraiser, Function<AutoChoices, T> work) {
        if (request.option(OutlierOption.OPTION).isPresent()) {
            return work.apply(this);
        }
        Choice outliers = outliers(appraiser);
        try {
            return work.apply(with(outliers));
        } catch (InputException refused) {
            if (outliers.value().equals(OutlierOption.NONE)) {
                throw refused;
            }
            return work.apply(with(new Choice(
                    OutlierOption.OPTION, OutlierOption.NONE, "the other rows could not be fitted by themselves")));
        }
    }

    private Choice outliers(Appraiser appraiser) {
        FitRequest bare = FitRequest.defaults()
                .with(Scaling.OPTION, Scaling.of(request.option(Scaling.OPTION)).word());
        return ask(appraiser, appraiser.domainOf(request), request, Appraisal::isCluttered)
                .or(() -> ask(appraiser, appraiser.domainOf(bare), bare, Appraisal::isCluttered))
                .map(cluttered -> cluttered
                        ? new Choice(OutlierOption.OPTION, OutlierOption.AUTO, Hints.CLUTTERED)
                        : new Choice(OutlierOption.OPTION, OutlierOption.NONE, "no background pulls on the fit"))
                .orElse(new Choice(OutlierOption.OPTION, OutlierOption.NONE, UNAPPRAISED));
    }

    /** Empty if the domain gives no appraisal, or its appraisal fails. */
    private static Optional<Boolean> ask(
            Appraiser appraiser, String domain, FitRequest request, Predicate<Appraisal> question) {
        try {
            return appraiser.appraise(domain, request).map(question::test);
        } catch (InputException | UncertifiedException failed) {
            return Optional.empty();
        }
    }

    private AutoChoices with(Choice choice) {
        List<Choice> more = new ArrayList<>(choices);
        more.add(choice);
        return new AutoChoices(request.with(choice.option(), choice.value()), more, notes);
    }

    private AutoChoices noting(List<String> sentences) {
        List<String> more = new ArrayList<>(notes);
        more.addAll(sentences);
        return new AutoChoices(request, choices, more);
    }
}
