package dev.kantor.research.compare;

import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import dev.kantor.research.LargestRadius;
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
        return number(BOUND);
    }

    /** The radius that was asked of the intermediate relation. A domain may have an option of the same name. */
    public OptionalDouble radius() {
        return relation().equals(LargestRadius.RELATION) ? number(LargestRadius.RADIUS) : OptionalDouble.empty();
    }

    /** The options that give this setting's relation, and no others. */
    Map<String, String> relationOptions() {
        Map<String, String> own = new LinkedHashMap<>(Map.of(Role.RELATION.option(), relation()));
        radius().ifPresent(radius -> own.put(LargestRadius.RADIUS, Double.toString(radius)));
        return own;
    }

    /** What settings share whose answers can start each other's searches. */
    Map<String, String> family() {
        Map<String, String> rest = without(BOUND);
        rest.keySet().removeAll(relationOptions().keySet());
        return rest;
    }

    private OptionalDouble number(String name) {
        try {
            return options.containsKey(name)
                    ? OptionalDouble.of(Double.parseDouble(options.get(name)))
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
