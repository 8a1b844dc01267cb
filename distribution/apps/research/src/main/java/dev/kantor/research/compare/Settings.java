package dev.kantor.research.compare;

import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Job;
import dev.kantor.orchestrator.Role;
import dev.kantor.research.LargestRadius;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Expands options whose values are lists into every combination that they describe. */
public final class Settings {
    private static final int MOST = 1000;
    private static final List<String> LISTED_WITH_COMMAS =
            List.of("domain", "relation", "solver", "transport", "scale", "outliers", "seed");

    private Settings() {}

    /**
     * The combinations, in the order given. An option counts only in those whose plugins declare it. Ids and numbers
     * are listed with commas. A plugin's text may hold commas of its own, so it is listed with semicolons; or with
     * commas, if {@code isOneValue} says that the whole text is not a value. A radius implies the intermediate relation.
     *
     * @throws InputException if an option is malformed, or counts in no combination
     */
    public static List<Setting> expand(Map<String, String> lists, Job job, Predicate<FitRequest> isOneValue) {
        Catalog catalog = job.catalog();
        Map<String, String> all = new LinkedHashMap<>();
        for (Role role : List.of(Role.DOMAIN, Role.RELATION)) {
            catalog.entries(role).stream().findFirst().ifPresent(preferred -> all.put(role.option(), preferred.id()));
        }
        all.putAll(lists);
        if (!lists.containsKey(Role.RELATION.option()) && listsRadii(all, catalog)) {
            all.put(Role.RELATION.option(), LargestRadius.RELATION);
        }

        Map<String, List<String>> values = new LinkedHashMap<>();
        all.forEach((name, text) -> values.put(name, split(text, isListedWithCommas(name, catalog) ? "," : ";")));
        for (String name : List.copyOf(values.keySet())) {
            String text = all.getOrDefault(name, "");
            if (!isListedWithCommas(name, catalog)
                    && !catalog.declaring(name).isEmpty()
                    && text.contains(",")
                    && !text.contains(";")
                    && isListOfWords(name, text, values, catalog, isOneValue)) {
                values.put(name, split(text, ","));
            }
        }
        List<Map<String, String>> product = product(values);
        List<Map<String, String>> combinations = product.stream()
                .map(options -> applicable(options, catalog))
                .distinct()
                .toList();
        combinations.forEach(options -> job.validate(FitRequest.of(options)));
        if (!values.keySet().stream()
                .allMatch(name -> combinations.stream().anyMatch(options -> options.containsKey(name)))) {
            job.validate(FitRequest.of(product.get(0)));
        }
        return combinations.stream()
                .map(options -> new Setting(options, label(options, values)))
                .toList();
    }

    /** Whether there is a radius, and no domain among those listed has an option of that name. */
    private static boolean listsRadii(Map<String, String> lists, Catalog catalog) {
        List<Catalog.Entry> owners = catalog.declaring(LargestRadius.RADIUS);
        return lists.containsKey(LargestRadius.RADIUS)
                && owners.stream().anyMatch(owner -> owner.id().equals(LargestRadius.RELATION))
                && owners.stream()
                        .noneMatch(owner -> lists.containsKey(owner.role().option())
                                && split(lists.getOrDefault(owner.role().option(), ""), ",")
                                        .contains(owner.id()));
    }

    private static boolean isListOfWords(
            String name,
            String text,
            Map<String, List<String>> values,
            Catalog catalog,
            Predicate<FitRequest> isOneValue) {
        if (split(text, ",").stream().anyMatch(part -> !Character.isLetter(part.charAt(0)))) {
            return false;
        }
        return product(values).stream()
                .map(options -> applicable(options, catalog))
                .filter(options -> options.containsKey(name))
                .findFirst()
                .filter(options -> !isOneValue.test(FitRequest.of(options)))
                .isPresent();
    }

    private static boolean isListedWithCommas(String name, Catalog catalog) {
        return LISTED_WITH_COMMAS.contains(name)
                || Stream.concat(
                                FitRequest.OPTIONS.stream(),
                                catalog.declaring(name).stream().flatMap(entry -> entry.parameters().stream()))
                        .anyMatch(
                                parameter -> parameter.name().equals(name) && parameter.type() != Parameter.Type.TEXT);
    }

    private static List<String> split(String text, String separator) {
        List<String> parts = Arrays.stream(text.split(separator, -1))
                .map(String::strip)
                .distinct()
                .toList();
        if (parts.contains("")) {
            throw new InputException("The list \"" + text + "\" has an empty entry.");
        }
        return parts;
    }

    private static List<Map<String, String>> product(Map<String, List<String>> values) {
        List<Map<String, String>> product = List.of(Map.of());
        for (Map.Entry<String, List<String>> option : values.entrySet()) {
            if ((long) product.size() * option.getValue().size() > MOST) {
                throw new InputException("The lists make more than " + MOST + " combinations. Shorten them.");
            }
            product = product.stream()
                    .flatMap(known -> option.getValue().stream().map(value -> {
                        Map<String, String> more = new LinkedHashMap<>(known);
                        more.put(option.getKey(), value);
                        return more;
                    }))
                    .toList();
        }
        return product;
    }

    /** Drops the options that only plugins outside this combination declare. */
    private static Map<String, String> applicable(Map<String, String> options, Catalog catalog) {
        Map<String, String> kept = new LinkedHashMap<>(options);
        kept.keySet().removeIf(name -> {
            List<Catalog.Entry> owners = catalog.declaring(name);
            return !owners.isEmpty()
                    && owners.stream().noneMatch(owner -> options.getOrDefault(
                                    owner.role().option(), owner.id())
                            .equals(owner.id()));
        });
        return kept;
    }

    private static String label(Map<String, String> options, Map<String, List<String>> values) {
        List<String> words = Arrays.stream(Role.values()).map(Role::option).toList();
        String label = options.entrySet().stream()
                .filter(option ->
                        values.getOrDefault(option.getKey(), List.of()).size() > 1)
                .map(option ->
                        words.contains(option.getKey()) ? option.getValue() : option.getKey() + " " + option.getValue())
                .collect(Collectors.joining(", "));
        return label.isEmpty() ? options.getOrDefault(Role.DOMAIN.option(), "fit") : label;
    }
}
