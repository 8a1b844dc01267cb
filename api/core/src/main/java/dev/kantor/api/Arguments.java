package dev.kantor.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Values of {@link Parameter}s, by name. Immutable. */
public final class Arguments {
    /** No values. */
    public static final Arguments NONE = new Arguments(Map.of());

    private final Map<String, Object> values;

    private Arguments(Map<String, Object> values) {
        this.values = values;
    }

    public Arguments with(String name, int value) {
        return put(name, value);
    }

    public Arguments with(String name, double value) {
        return put(name, value);
    }

    public Arguments with(String name, String value) {
        return put(name, value);
    }

    /** Adds a point. It is held as text: its coordinates, exactly, between commas. */
    public Arguments withPoint(String name, double[] point) {
        return put(name, Arrays.stream(point).mapToObj(Double::toString).collect(Collectors.joining(",")));
    }

    /** The value of a {@link Parameter#point}. */
    public Optional<double[]> point(String name) {
        return text(name).map(text -> Arrays.stream(text.split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray());
    }

    public OptionalInt integer(String name) {
        return values.get(name) instanceof Integer value ? OptionalInt.of(value) : OptionalInt.empty();
    }

    public OptionalDouble number(String name) {
        return values.get(name) instanceof Number value
                ? OptionalDouble.of(value.doubleValue())
                : OptionalDouble.empty();
    }

    public Optional<String> text(String name) {
        return values.get(name) instanceof String value ? Optional.of(value) : Optional.empty();
    }

    /** Every value, in the order given. Each is an {@link Integer}, a {@link Double} or a {@link String}. */
    public Map<String, Object> asMap() {
        return values;
    }

    private Arguments put(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return new Arguments(Collections.unmodifiableMap(more));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Arguments that && values.equals(that.values);
    }

    @Override
    public int hashCode() {
        return values.hashCode();
    }

    @Override
    public String toString() {
        return values.toString();
    }
}
