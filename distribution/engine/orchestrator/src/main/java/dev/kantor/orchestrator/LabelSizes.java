package dev.kantor.orchestrator;

import dev.kantor.api.MassBounds;
import dev.kantor.api.Run;
import dev.kantor.orchestrator.stream.RowSums;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What the labels of streamed rows give each cluster of fixed or bounded mass, as the last pass counted it. */
final class LabelSizes {
    private static final int MOST_LISTED = 20;

    private final double[] sizes;
    private final double total;
    private final boolean weighted;

    LabelSizes(RowSums sums, boolean weighted) {
        sizes = sums.labelWeights();
        total = sums.weight();
        this.weighted = weighted;
    }

    String note() {
        double[] sorted = Arrays.stream(sizes).sorted().toArray();
        String list = sizes.length > MOST_LISTED
                ? "from " + size(sorted[0]) + " to " + size(sorted[sorted.length - 1])
                : Arrays.stream(sizes).mapToObj(this::size).collect(Collectors.joining("; "));
        return "The model meets the masses exactly by sharing out cells. Labels give each row whole to one cluster, and"
                + " only come near. Their " + (weighted ? "summed weights" : "counts") + " are " + list + ".";
    }

    /** A warning, if the labels put a cluster outside its bounds. */
    Optional<String> warning(MassBounds bounds) {
        double[] least = bounds.least();
        double[] greatest = bounds.greatest();
        double[] misses = IntStream.range(0, sizes.length)
                .mapToDouble(i -> Math.max(least[i] * total - sizes[i], sizes[i] - greatest[i] * total))
                .toArray();
        double rounding = weighted ? Run.TOLERANCE * total : 0.5;
        long count = Arrays.stream(misses).filter(miss -> miss > rounding).count();
        int worst = IntStream.range(0, sizes.length)
                .reduce((i, j) -> misses[j] > misses[i] ? j : i)
                .orElseThrow();
        if (count == 0) {
            return Optional.empty();
        }
        boolean small = sizes[worst] < least[worst] * total;
        return Optional.of("The labels of streamed rows break the size bounds in " + Numbers.count(count, "cluster")
                + ". Cluster " + (worst + 1) + " has " + size(sizes[worst]) + (weighted ? " in weight" : " rows")
                + (small ? ", against at least " : ", against at most ")
                + size((small ? least : greatest)[worst] * total)
                + ". Tighten the bounds, or fit the rows in memory, where labels meet them.");
    }

    private String size(double value) {
        return weighted ? Numbers.digits(value, 10) : String.format(Locale.ROOT, "%,.0f", value);
    }
}
