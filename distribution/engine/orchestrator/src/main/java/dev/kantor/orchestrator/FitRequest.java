package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Progress;
import dev.kantor.api.Run;
import dev.kantor.api.Unit;
import dev.kantor.orchestrator.outliers.OutlierOption;
import dev.kantor.orchestrator.scale.Scaling;
import dev.kantor.orchestrator.sphere.LonLat;
import dev.kantor.orchestrator.trend.TrendOptions;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;

/**
 * What to fit, and how. Options have the names and values that they have on the command line, without the dashes:
 * {@code FitRequest.defaults().with("domain", "clusters").with("atoms", 5)}. Immutable.
 */
public final class FitRequest {
    /** The option that {@link #auto()} sets. On the command line it is a flag. */
    public static final Parameter AUTO = Parameter.text(
            "auto", "Choose what was left out of the domain, the scale, the outliers and --lonlat, and say why.");

    /** The option that places rows past an end on its continuation: true or false. On the command line it is a flag. */
    public static final Parameter EXTEND =
            Parameter.text("extend", "Place a row past an end of the curve or tree on the end segment's continuation.");

    /** The option that names the columns of longitude and latitude. */
    public static final Parameter LONLAT = Parameter.text(
            LonLat.OPTION,
            "Two columns of degrees on a sphere, as in lon,lat or ra,dec. Lengths are then in metres, or in degrees of arc.");

    /** It has no effect on the fit: whoever saves the fit reads it. */
    private static final Parameter FORMAT =
            Parameter.text("format", "csv (default), or parquet for the denoised rows and the coupling.");

    static final Parameter SCALE = Parameter.text(
            Scaling.OPTION,
            "none (default); standard to divide each column by its standard deviation; or noise, by that of its noise.");
    static final Parameter OUTLIERS = Parameter.text(
            OutlierOption.OPTION,
            "none (default); auto to set background rows aside; or the share to set aside, such as 0.05.");
    static final Parameter SEED = Parameter.text("seed", "A whole number that fixes every random choice (default: 0).");
    static final Parameter THREADS =
            Parameter.integer("threads", "How many threads to use (default: every core).", 1, 4096);
    static final Parameter TIME_LIMIT = Parameter.number(
            "time-limit", "Seconds after which the search returns the best feasible answer that it has.", Unit.NONE, 0);
    static final Parameter START_NEAR =
            Parameter.point("start-near", "A point near which the curve begins, such as 0,1.5.");
    static final Parameter END_NEAR = Parameter.point("end-near", "A point near which the curve ends.");

    /** The options that belong to no plugin. */
    public static final List<Parameter> OPTIONS = List.of(
            Parameter.text(Role.DOMAIN.option(), "The structure to look for."),
            Parameter.text(Role.RELATION.option(), "The sense in which the data must dominate it."),
            Parameter.text(Role.SOLVER.option(), "The method of search (default: the preferred one that applies)."),
            Parameter.text(Role.TRANSPORT.option(), "The backend for optimal transport."),
            AUTO,
            SCALE,
            OUTLIERS,
            LONLAT,
            EXTEND,
            START_NEAR,
            END_NEAR,
            TrendOptions.EVERY,
            TrendOptions.CARRY,
            FORMAT,
            SEED,
            THREADS,
            TIME_LIMIT);

    private final Map<String, String> options;
    private final Progress progress;
    private final BooleanSupplier cancelled;
    private final List<Fit> earlier;
    private final boolean hints;

    private FitRequest(
            Map<String, String> options,
            Progress progress,
            BooleanSupplier cancelled,
            List<Fit> earlier,
            boolean hints) {
        this.hints = hints;
        this.options = Collections.unmodifiableMap(options);
        this.progress = progress;
        this.cancelled = cancelled;
        this.earlier = List.copyOf(earlier);
    }

    /** Leaves every choice to the data and the plugins' priorities. */
    public static FitRequest defaults() {
        return of(Map.of());
    }

    public static FitRequest of(Map<String, String> options) {
        return new FitRequest(new TreeMap<>(options), Progress.SILENT, () -> false, List.of(), true);
    }

    /** Those of {@link #OPTIONS} that have these names. */
    public static List<Parameter> parameters(String... names) {
        return OPTIONS.stream()
                .filter(option -> List.of(names).contains(option.name()))
                .toList();
    }

    public FitRequest with(String option, String value) {
        Map<String, String> more = new TreeMap<>(options);
        more.put(option, value);
        return new FitRequest(more, progress, cancelled, earlier, hints);
    }

    public FitRequest with(String option, long value) {
        return with(option, Long.toString(value));
    }

    public FitRequest with(String option, double value) {
        return with(option, Double.toString(value));
    }

    /** Chooses whatever is left out of the domain, the scale and the outliers. {@link Model#choices()} tells what. */
    public FitRequest auto() {
        return with(AUTO.name(), "true");
    }

    /** Saves the time that a fit spends on notes about other options. The answer is the same. */
    public FitRequest withoutHints() {
        return new FitRequest(options, progress, cancelled, earlier, false);
    }

    public FitRequest withProgress(Progress listener) {
        return new FitRequest(options, listener, cancelled, earlier, hints);
    }

    /** Ends the job with a {@link CancellationException} soon after {@code signal} turns true. */
    public FitRequest cancelledWhen(BooleanSupplier signal) {
        return new FitRequest(options, progress, signal, earlier, hints);
    }

    /**
     * Starts also from earlier fits of the same rows, domain, scale and outliers; others are ignored. The answer is
     * never worse than one of them that is feasible here.
     */
    public FitRequest startingFrom(List<Fit> fits) {
        return new FitRequest(options, progress, cancelled, fits, hints);
    }

    /**
     * For a check of a model that has {@link Model#relationParameters()}: its relation, unless this request names another,
     * with the values that this request leaves out. For any other model, this request.
     */
    public FitRequest withRelationOf(Model model) {
        String role = Role.RELATION.option();
        FitRequest filled = this;
        if (option(role).orElse(model.relation()).equals(model.relation())) {
            for (Map.Entry<String, Object> saved :
                    model.relationParameters().asMap().entrySet()) {
                filled = filled.with(role, model.relation())
                        .with(
                                saved.getKey(),
                                option(saved.getKey()).orElse(saved.getValue().toString()));
            }
        }
        return filled;
    }

    public Map<String, String> options() {
        return options;
    }

    public Optional<String> option(String name) {
        return Optional.ofNullable(options.get(name));
    }

    List<Fit> earlier() {
        return earlier;
    }

    boolean wantsHints() {
        return hints;
    }

    boolean isAuto() {
        return isSet(AUTO);
    }

    boolean extendsEnds() {
        return isSet(EXTEND);
    }

    Optional<LonLat> lonLat() {
        Optional<LonLat> pair = option(LONLAT.name()).map(LonLat::parse);
        if (pair.isPresent() && scaling() != Scaling.NONE) {
            throw new InputException(
                    "--scale does not go with --lonlat, whose lengths are true in every direction. Leave it out.");
        }
        return pair;
    }

    private boolean isSet(Parameter flag) {
        String word = option(flag.name()).orElse("false");
        return switch (word) {
            case "", "true" -> true;
            case "false" -> false;
            default ->
                throw new InputException("The option " + flag.name() + " is true or false, not \"" + word + "\".");
        };
    }

    Scaling scaling() {
        return Scaling.of(option(SCALE.name()));
    }

    Optional<OutlierOption> outliers() {
        return OutlierOption.of(option(OUTLIERS.name()));
    }

    /** The options for a model's provenance: all but the threads, which change nothing. */
    Map<String, String> recordedOptions() {
        Map<String, String> recorded = new TreeMap<>(options);
        recorded.remove(THREADS.name());
        return recorded;
    }

    Optional<double[]> point(Parameter parameter) {
        return PluginOptions.given(List.of(parameter), this).point(parameter.name());
    }

    /** A run whose time limit counts from now. */
    public Run.Builder run() {
        Run.Builder run = Run.builder().seed(seed()).progress(progress).cancelledWhen(cancelled);
        number(THREADS).ifPresent(threads -> run.threads((int) threads));
        number(TIME_LIMIT).ifPresent(seconds -> run.timeLimit(Duration.ofNanos((long) (seconds * 1e9))));
        return run;
    }

    private long seed() {
        String text = option(SEED.name()).orElse("0");
        try {
            return Long.parseLong(text.strip());
        } catch (NumberFormatException notWhole) {
            throw new InputException("--seed takes a whole number, not \"" + text + "\".", notWhole);
        }
    }

    private OptionalDouble number(Parameter parameter) {
        return PluginOptions.given(List.of(parameter), this).number(parameter.name());
    }
}
