package dev.kantor.kernels.graph;

import dev.kantor.api.Appraisal;
import dev.kantor.api.Measure;
import dev.kantor.api.Support;
import dev.kantor.kernels.Samples;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A pilot estimate: the smooth graph that a {@link GraphSearch} found, which stands in for the truth while a domain's
 * arguments are chosen. It is also that domain's appraisal of the rows.
 */
public final class Pilot implements Appraisal {
    /** Rows are cluttered if the background holds this share of their squared distance from the graph. */
    private static final double CLUTTERED = 0.3;

    /** Fewer rows cannot tell a stray one from a bend. */
    private static final int LEAST_CLUTTERED_ROWS = 10;

    final GraphSearch search;
    private final Ranking ranking;
    private final double gain;
    private final String reason;
    private final List<String> doubts;
    private @Nullable PrincipalGraph refined;
    private @Nullable NoiseModel noise;

    Pilot(GraphSearch search, Ranking ranking, double gain, String reason) {
        this(search, ranking, gain, reason, List.of());
    }

    /** @param doubts sentences on the kind of graph, for its {@link #notes} */
    Pilot(GraphSearch search, Ranking ranking, double gain, String reason, List<String> doubts) {
        this.doubts = doubts;
        this.search = search;
        this.ranking = ranking;
        this.gain = gain;
        this.reason = reason;
    }

    /** The graph, in standard units. */
    public Graph graph() {
        return noise().projections.graph;
    }

    /** Sentences that say why the order along the graph should be doubted, if it should. */
    public List<String> notes() {
        if (!ranking.best().standsOut()) {
            return List.of("No curve stands out from the noise: the rows spread nearly as far across the fit as along"
                    + " it. Do not rely on their order.");
        }
        List<String> notes = new ArrayList<>(doubts);
        if (ranking.hasRival()) {
            notes.add("Another route through the rows is nearly as good, so their order is uncertain. Give"
                    + " --orient-by, or --start-near and --end-near, if you know more of it.");
        }
        return List.copyOf(notes);
    }

    @Override
    public double gain() {
        return gain;
    }

    @Override
    public String reason() {
        return reason;
    }

    @Override
    public Optional<Support> support() {
        return Optional.of(SupportBalls.around(noise()));
    }

    @Override
    public boolean isCluttered() {
        return noise().projections.rows.size() >= LEAST_CLUTTERED_ROWS && noise().backgroundResidual() > CLUTTERED;
    }

    @Override
    public Optional<double[]> columnNoise() {
        return Optional.of(search.columnNoise().deviations());
    }

    @Override
    public boolean hasUnevenNoise() {
        return search.columnNoise().isUneven();
    }

    @Override
    public List<String> advice() {
        int pieces = Gaps.pieces(ranking.best().noise);
        return pieces > 1 && ranking.best().standsOut()
                ? List.of("The rows lie in " + pieces + " separate pieces, which the fit joins. To fit them apart, use"
                        + " --domain tree --pieces " + pieces + ".")
                : List.of();
    }

    /** The graph in the axes of the search, on as many rows as it needs. */
    synchronized PrincipalGraph refined() {
        if (refined == null) {
            PrincipalGraph found = search.paths.refined(ranking.best());
            boolean turned = found.graph().isPath() && search.paths.guide.runsBackwards(found);
            refined = turned ? found.edited(found.graph().reversed(), search.run) : found;
        }
        return refined;
    }

    /** The noise about the graph, in all the columns. */
    synchronized NoiseModel noise() {
        if (noise == null) {
            int size = refined().rows().size();
            Measure sample = Samples.of(search.paths.data, size, search.run.random("noise sample"));
            noise = search.paths.reduction.lifted(refined(), sample, search.run);
        }
        return noise;
    }
}
