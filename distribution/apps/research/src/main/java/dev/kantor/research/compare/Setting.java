package dev.kantor.research.compare;

import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * One combination of options to fit.
 *
 * @param options as for {@link FitRequest}; the domain and the relation are always among them
 * @param label the values that tell it from the other settings
 */
public record Setting(Map<String, String> options, String label) {
    static final String BOUND = "bound";

    public Setting {
        options = Collections.unmodifiableMap(new LinkedHashMap<>(options));
    }

    public String relation() {
        return options.getOrDefault(Role.RELATION.option(), "");
    }

    /** The bound that was asked for. */
    public OptionalDouble bound() {
        try {
            return options.containsKey(BOUND)
                    ? OptionalDouble.of(Double.parseDouble(options.get(BOUND)))
                    : OptionalDouble.empty();
        } catch (NumberFormatException notNumeric) {
            return OptionalDouble.empty();
        }
    }

    /** The options without the named ones. */
    Map<String, String> without(String... names) {
        Map<String, String> rest = new LinkedHashMap<>(options);
        rest.keySet().removeAll(List.of(names));
        return rest;
    }
}
