package dev.kantor.spark;

import dev.kantor.api.InputException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The words after the jar in a {@code spark-submit} command. A program takes its own, and the rest are a fit's. */
final class ProgramArguments {
    private static final List<String> FLAGS = List.of("auto", "extend");

    private final List<String> positional = new ArrayList<>();
    private final Map<String, String> options = new LinkedHashMap<>();

    ProgramArguments(String... words) {
        for (int at = 0; at < words.length; at++) {
            if (!words[at].startsWith("--")) {
                positional.add(words[at]);
                continue;
            }
            String[] pair = words[at].substring(2).split("=", 2);
            if (pair.length == 2 || FLAGS.contains(pair[0])) {
                options.put(pair[0], pair.length == 2 ? pair[1] : "true");
            } else if (at + 1 < words.length && !words[at + 1].startsWith("--")) {
                options.put(pair[0], words[++at]);
            } else {
                throw new InputException("--" + pair[0] + " needs a value.");
            }
        }
    }

    List<String> positional() {
        return positional;
    }

    Optional<String> peek(String name) {
        return Optional.ofNullable(options.get(name));
    }

    /** The value of an option that is not a fit's. */
    Optional<String> take(String name) {
        return Optional.ofNullable(options.remove(name));
    }

    Optional<Long> takeCount(String name) {
        return take(name).map(text -> {
            if (!text.matches("[1-9]\\d{0,17}")) {
                throw new InputException("--" + name + " takes a whole number above zero, not \"" + text + "\".");
            }
            return Long.parseLong(text);
        });
    }

    /** An estimator with the options that were not taken. */
    KantorEstimator estimator() {
        KantorEstimator estimator = new KantorEstimator();
        takeCount("sample-rows").ifPresent(rows -> estimator.setSampleRows((int) Math.min(rows, Integer.MAX_VALUE)));
        options.forEach(estimator::setOption);
        return estimator;
    }
}
