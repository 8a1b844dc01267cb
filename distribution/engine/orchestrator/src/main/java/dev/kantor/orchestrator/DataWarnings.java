package dev.kantor.orchestrator;

import dev.kantor.api.Measure;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** What a user should know about the data before trusting any fit of it. */
final class DataWarnings {
    private static final double DECIDING_SHARE = 0.5;
    private static final double COARSE_RESOLUTION = 1e-6;

    private DataWarnings() {}

    /** The warnings for {@code data}, which is in standard units. */
    static List<String> of(Measure data, List<String> columns, Standardisation frame) {
        double[] variances = data.momentsAbout(new double[data.dimension()]);
        double[] deviations = Arrays.stream(variances)
                .map(variance -> Math.sqrt(variance) * frame.spread())
                .toArray();
        return Stream.of(
                        ColumnScaleWarning.of(columns, frame.mean(), deviations),
                        constantColumns(variances, columns),
                        decidingRow(data, frame),
                        coarseNumbers(frame))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> constantColumns(double[] variances, List<String> columns) {
        List<String> names = IntStream.range(0, variances.length)
                .filter(k -> variances[k] == 0)
                .mapToObj(k -> "\"" + columns.get(k) + "\"")
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("Constant, and so without effect on the fit: " + String.join(", ", names) + ".");
    }

    private static Optional<String> decidingRow(Measure data, Standardisation frame) {
        for (Measure.Block block : data.blocks()) {
            double[] squares = new double[block.size()];
            for (int k = 0; k < data.dimension(); k++) {
                double[] column = block.column(k);
                for (int j = 0; j < squares.length; j++) {
                    squares[j] += column[j] * column[j];
                }
            }
            for (int j = 0; j < squares.length; j++) {
                double share = squares[j] * block.masses()[j];
                if (share > DECIDING_SHARE && block.masses()[j] < 0.1) {
                    String place = Arrays.stream(frame.fromStandard(data.point(block.start() + j)))
                            .limit(4)
                            .mapToObj(Numbers::brief)
                            .collect(Collectors.joining(", "));
                    return Optional.of("One far row, at (" + place + (data.dimension() > 4 ? ", ..." : "") + "), holds "
                            + Numbers.percent(share)
                            + " of the variance, so it decides the fit. If it is an error, remove it.");
                }
            }
        }
        return Optional.empty();
    }

    private static Optional<String> coarseNumbers(Standardisation frame) {
        return frame.resolution() < COARSE_RESOLUTION
                ? Optional.empty()
                : Optional.of("The rows lie so far from zero that the saved numbers are good to only "
                        + Numbers.brief(frame.resolution())
                        + " of their spread. Subtract a constant to keep more digits.");
    }
}
