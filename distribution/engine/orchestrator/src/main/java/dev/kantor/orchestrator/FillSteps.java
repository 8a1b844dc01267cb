package dev.kantor.orchestrator;

import dev.kantor.api.Factors;
import dev.kantor.api.Geometry;
import dev.kantor.api.Measure;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.fill.FillRule;
import dev.kantor.orchestrator.fill.Filling;
import dev.kantor.orchestrator.fill.IncompleteRows;
import dev.kantor.orchestrator.scale.Scaling;
import java.util.Optional;
import java.util.function.BiFunction;

/**
 * The fit of a table that has missing cells: guess them, fit, fill them from the fitted structure, and fit again.
 *
 * <p>Only the first fit and the last search for what the user left out. Between them, a structure without edges is
 * refitted at the sizes first found until the cells settle. A path or graph is not, as each such fit is a search for its
 * route. The model keeps the rule of the last filling, so the certified table can be made again exactly.
 */
final class FillSteps {
    private static final int MOST_REFITS = 12;
    /** The cells have settled once their squared change is this share of the squared residual. */
    private static final double SETTLED = 1e-4;

    private final Dataset dataset;
    private final IncompleteRows table;
    private final Run run;
    private final BiFunction<Dataset, FitRequest, Fit> fitter;

    FillSteps(Dataset dataset, IncompleteRows table, Run run, BiFunction<Dataset, FitRequest, Fit> fitter) {
        this.dataset = dataset;
        this.table = table;
        this.run = run;
        this.fitter = fitter;
    }

    Fit fit(FitRequest request) {
        Optional<FillRule> rule = table.cells() == 0 ? Optional.empty() : Optional.of(rule(request));
        Measure filled = rule.map(found -> table.filled(found::filled, run)).orElse(dataset.rows());
        Fit fit = fitter.apply(dataset.withRows(filled, dataset.columns()), request);
        Model model = fit.model();
        Certificate proof = model.certificate();
        return fit.amended(
                model.toBuilder()
                        .filling(Filling.of(
                                table.cells(), table.incomplete(), rule.orElseGet(() -> ruleOf(model, filled))))
                        .certificate(new Certificate(
                                proof.constraints(),
                                proof.margin(),
                                proof.reason() + scope(table),
                                proof.marginalError(),
                                proof.meanSquaredDistance(),
                                proof.dataVariance(),
                                proof.tolerance()))
                        .build(),
                fit.data());
    }

    /** A sentence, with a space before it, that says what a verdict is for; or nothing, if no cell is missing. */
    static String scope(IncompleteRows table) {
        return table.cells() == 0
                ? ""
                : " This is for the table with " + Numbers.count(table.cells(), "missing cell") + " filled.";
    }

    private FillRule rule(FitRequest request) {
        run.report("filling missing cells", 0);
        Measure filled = table.guessed(request.scaling() != Scaling.NONE, run);
        Model model = model(filled, request);
        FitRequest sized = sized(request, model);
        boolean joined =
                model.factors().isEmpty() && (model.graph().isPresent() || model.geometry() != Geometry.POINTS);
        for (int refit = 0; !joined && refit < MOST_REFITS && run.mayContinue(); refit++) {
            Measure next = table.filled(ruleOf(model, filled)::filled, run);
            if (table.change(filled, next, model.divisors())
                    <= SETTLED * model.certificate().meanSquaredDistance()) {
                break;
            }
            filled = next;
            model = model(filled, sized);
        }
        return ruleOf(model, filled);
    }

    /**
     * A Gaussian leaves variance unexplained within its own span too, where the rows are not Gaussian. That is no noise,
     * so its noise is measured from the rows' distances to the span.
     */
    private static FillRule ruleOf(Model model, Measure rows) {
        FillRule rule = FillRule.of(model);
        int across = rows.dimension() - rule.loadings().length;
        if (across == 0
                || model.factors()
                        .filter(factors -> factors.kind() != Factors.Kind.BASIS)
                        .isEmpty()) {
            return rule;
        }
        Denoiser denoiser = Denoiser.of(model);
        double squared = 0;
        double mass = 0;
        for (int j = 0; j < rows.size(); j++) {
            Denoised row = denoiser.denoise(rows.point(j));
            if (!row.isOutlier()) {
                squared += rows.mass(j) * row.residual() * row.residual();
                mass += rows.mass(j);
            }
        }
        return FillRule.linear(
                rule.scale(), model.mean(), rule.loadings(), Math.max(1e-12 * rule.noise(), squared / mass / across));
    }

    private Model model(Measure rows, FitRequest request) {
        return fitter.apply(dataset.withRows(rows, dataset.columns()), request.withoutHints())
                .model();
    }

    /** The request with a model's choices typed out. Estimating the noise is a search too, so deviations stand in. */
    private static FitRequest sized(FitRequest request, Model model) {
        FitRequest sized = request.with(FitRequest.AUTO.name(), "false");
        for (Choice choice : model.choices()) {
            sized = sized.with(choice.option(), choice.value());
        }
        for (String name : model.chosen()) {
            sized = sized.with(name, String.valueOf(model.parameters().asMap().get(name)));
        }
        return sized.scaling() == Scaling.NOISE ? sized.with(Scaling.OPTION, Scaling.STANDARD.word()) : sized;
    }
}
