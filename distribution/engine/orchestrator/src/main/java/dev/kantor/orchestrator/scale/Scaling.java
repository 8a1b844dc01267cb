package dev.kantor.orchestrator.scale;

import dev.kantor.api.InputException;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;

/** What each column is divided by: the values of {@code --scale}. */
public enum Scaling {
    NONE,
    /** Its standard deviation. */
    STANDARD,
    /** The deviation of its noise. */
    NOISE;

    public static final String OPTION = "scale";

    /** The value that the user gave, or {@link #NONE}. */
    public static Scaling of(Optional<String> given) {
        String word = given.orElse(NONE.word());
        return Arrays.stream(values())
                .filter(scaling -> scaling.word().equals(word))
                .findFirst()
                .orElseThrow(() -> new InputException("--scale is none, standard or noise, not \"" + word + "\"."));
    }

    public String word() {
        return name().toLowerCase(Locale.ROOT);
    }
}
