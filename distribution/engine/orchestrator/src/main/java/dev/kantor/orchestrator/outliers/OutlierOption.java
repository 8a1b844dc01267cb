package dev.kantor.orchestrator.outliers;

import dev.kantor.api.InputException;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A value of {@code --outliers} that sets rows aside.
 *
 * @param share the share of the weight to set aside; empty to let the rows decide
 */
public record OutlierOption(OptionalDouble share) {
    public static final String OPTION = "outliers";
    public static final String NONE = "none";
    public static final String AUTO = "auto";

    /** The value that the user gave; empty if that is {@code none} or nothing. */
    public static Optional<OutlierOption> of(Optional<String> given) {
        return given.map(String::strip)
                .filter(word -> !word.equals(NONE))
                .map(word -> new OutlierOption(
                        word.equals(AUTO) ? OptionalDouble.empty() : OptionalDouble.of(shareOf(word))));
    }

    private static double shareOf(String word) {
        String refusal = "--outliers is none, auto, or a share from 0 to below 1 such as 0.05, not \"" + word + "\".";
        try {
            double share = new BigDecimal(word).doubleValue();
            if (share < 0 || share >= 1) {
                throw new InputException(refusal);
            }
            return share;
        } catch (NumberFormatException notANumber) {
            throw new InputException(refusal, notANumber);
        }
    }
}
