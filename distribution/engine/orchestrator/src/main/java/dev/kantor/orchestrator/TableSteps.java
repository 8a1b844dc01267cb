package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Run;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.ends.EndSegments;
import dev.kantor.orchestrator.scale.Scaling;
import dev.kantor.orchestrator.sphere.LonLat;
import dev.kantor.orchestrator.sphere.Sphere;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The steps that make other tables of the one given, ahead of {@link FitSteps}: split it into groups, then project its
 * degrees or fill its missing cells. Each amends the model that comes back, so that new rows get the same treatment.
 */
final class TableSteps {
    private static final String RECOGNISED = "their names and values are those of a longitude and a latitude";

    private final Plugins plugins;
    private final Fitter fitter;
    private final Dataset dataset;
    private final FitRequest given;
    private final Run run;
    private final List<Parameter> givenParameters;
    private final Optional<LonLat> recognised;
    private final Optional<LonLat> degrees;

    TableSteps(Plugins plugins, Fitter fitter, Dataset dataset, FitRequest given) {
        this.plugins = plugins;
        this.fitter = fitter;
        this.dataset = dataset;
        this.given = given;
        run = given.run().build();
        givenParameters = Stream.concat(
                        FitRequest.OPTIONS.stream(),
                        Catalog.of(plugins).entries().stream().flatMap(entry -> entry.parameters().stream()))
                .filter(parameter -> given.option(parameter.name()).isPresent())
                .toList();
        if (given.lonLat().isPresent() && dataset.incomplete().isPresent()) {
            throw new InputException(
                    "--missing fill does not go with --lonlat: a place that lacks a coordinate has no point on the map. Use --missing drop.");
        }
        recognised =
                given.lonLat().isPresent() ? Optional.empty() : LonLat.recognised(dataset.rows(), dataset.columns());
        degrees = given.lonLat()
                .map(pair -> pair.among(dataset.columns()))
                .or(() -> recognised.filter(pair -> mayChooseDegrees()));
    }

    /** Whether the table's columns are fitted as degrees, by the user's word or by choice. */
    Optional<LonLat> degrees() {
        return degrees;
    }

    Fit fit() {
        if (dataset.groupColumn().isEmpty()) {
            return fit(dataset, run);
        }
        boolean steered =
                dataset.order().isPresent() || givenParameters.stream().anyMatch(Parameter::isPoint);
        return new GroupSteps(dataset, run).fit(this::fit, steered);
    }

    /** The domain's arguments that {@link #fit()} would use. */
    Arguments arguments() {
        if (dataset.groupColumn().isPresent()) {
            throw new InputException("Each group has arguments of its own. Ask for those of one group's rows.");
        }
        return degrees.isEmpty() && dataset.incomplete().isEmpty()
                ? new FitSteps(plugins, fitter, dataset, given, run).arguments()
                : fit().model().parameters();
    }

    /** A length that the user gave would change its unit, and a scale would undo the metres. */
    private boolean mayChooseDegrees() {
        return given.isAuto()
                && given.scaling() == Scaling.NONE
                && dataset.incomplete().isEmpty()
                && givenParameters.stream().allMatch(parameter -> parameter.unit() == Unit.NONE);
    }

    private Fit fit(Dataset table, Run own) {
        BiFunction<Dataset, FitRequest, Fit> whole =
                (rows, request) -> new FitSteps(plugins, fitter, rows, request, own).fit();
        Fit fit = degrees.map(pair -> onSphere(table, pair, whole))
                .or(() -> table.incomplete().map(holes -> new FillSteps(table, holes, own, whole).fit(given)))
                .orElseGet(() -> whole.apply(table, given));
        List<String> notes = new ArrayList<>(fit.model().notes());
        if (degrees.isEmpty() && given.wantsHints()) {
            recognised.ifPresent(pair -> notes.add("\"" + pair.longitude() + "\" and \"" + pair.latitude()
                    + "\" look like degrees on a sphere, but were fitted as plain numbers, which distorts lengths and cuts the map at the 180th meridian. Use --lonlat "
                    + pair.text() + "."));
        }
        boolean extended = given.extendsEnds() && hasEnds(fit.model(), notes);
        return extended || !notes.equals(fit.model().notes())
                ? fit.amended(
                        fit.model().toBuilder().extended(extended).notes(notes).build(), fit.data())
                : fit;
    }

    /** A structure without ends is the user's mistake if the user chose it, and otherwise worth a note. */
    private boolean hasEnds(Model model, List<String> notes) {
        if (EndSegments.existIn(model)) {
            return true;
        }
        String reason = "--extend continues a curve or tree past its ends, and " + model.domain() + " has none";
        if (!given.isAuto() || given.option(Role.DOMAIN.option()).isPresent()) {
            throw new InputException(reason + ". Leave the option out.");
        }
        notes.add(reason + ", so it has no effect.");
        return false;
    }

    private Fit onSphere(Dataset table, LonLat pair, BiFunction<Dataset, FitRequest, Fit> whole) {
        Sphere sphere = Sphere.around(table.rows(), table.columns(), pair.longitude(), pair.latitude());
        Fit fit = whole.apply(
                table.withRows(sphere.project(table.rows()), sphere.projectedColumns()),
                projected(given, givenParameters, sphere));
        Model model = fit.model();
        if (model.factors().isPresent() && !sphere.isFlat()) {
            throw new InputException(
                    model.domain()
                            + " is flat, so with --lonlat it needs rows within 10 degrees of their centre. Fit a curve, a tree or clusters.");
        }
        List<Choice> choices = new ArrayList<>(model.choices());
        recognised.ifPresent(found -> choices.add(0, new Choice(LonLat.OPTION, found.text(), RECOGNISED)));
        return fit.amended(
                model.toBuilder()
                        .fittedOn(sphere)
                        .choices(choices)
                        .provenance(model.provenance().withOptions(given.recordedOptions()))
                        .build(),
                table);
    }

    /** The request with its points, which the user gives in the table's columns, in the sphere's coordinates. */
    static FitRequest projected(FitRequest given, List<Parameter> parameters, Sphere sphere) {
        FitRequest request = given.with(Scaling.OPTION, Scaling.NONE.word());
        for (Parameter parameter : parameters.stream()
                .filter(Parameter::isPoint)
                .filter(point -> given.option(point.name()).isPresent())
                .toList()) {
            double[] point = given.point(parameter).orElseThrow();
            try {
                request = request.with(
                        parameter.name(),
                        Arrays.stream(sphere.project(point))
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(",")));
            } catch (InputException unplaced) {
                throw new InputException(
                        "--" + parameter.name() + " needs a place on the sphere, with one number for each of "
                                + String.join(",", sphere.columns()) + ".",
                        unplaced);
            }
        }
        return request;
    }
}
