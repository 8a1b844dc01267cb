package dev.kantor.orchestrator;

import dev.kantor.api.Measure;
import dev.kantor.orchestrator.geometry.Points;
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

    /** The warnings for {@code data}, which is the rows of {@code frame} in standard units. */
    static List<String> of(Measure data, List<String> columns, Standardisation frame) {
        double[] deviations = frame.deviations();
        return Stream.of(
                        ColumnScaleWarning.of(columns, frame.mean(), deviations),
                        constantColumns(deviations, columns),
                        decidingRow(data, frame),
                        coarseNumbers(frame))
                .flatMap(Optional::stream)
                .toList();
    }

    private static Optional<String> constantColumns(double[] deviations, List<String> columns) {
        List<String> names = IntStream.range(0, deviations.length)
                .filter(k -> deviations[k] == 0)
                .mapToObj(k -> "\"" + columns.get(k) + "\"")
                .toList();
        return names.isEmpty()
                ? Optional.empty()
                : Optional.of("Constant, and so without effect on the fit: " + String.join(", ", names) + ".");
    }

    private static Optional<String> decidingRow(Measure data, Standardisation frame) {
        for (int b = 0; b < data.blocks().size(); b++) {
            // No row holds more than its block does.
            if (frame.blockShare(b) < DECIDING_SHARE) {
                continue;
            }
            Measure.Block block = data.blocks().get(b);
            for (int j = 0; j < block.size(); j++) {
                double[] row = data.point(block.start() + j);
                double share = Points.dot(row, row) * block.masses()[j];
                if (share > DECIDING_SHARE && block.masses()[j] < 0.1) {
                    String place = Arrays.stream(frame.fromStandard(row))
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
