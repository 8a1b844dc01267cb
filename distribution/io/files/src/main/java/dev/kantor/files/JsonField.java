package dev.kantor.files;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import dev.kantor.tables.Quotes;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A JSON value that knows its place. Asked for as a type that it is not, it throws an {@link IllegalArgumentException}
 * that names the place.
 */
record JsonField(String path, JsonElement value) {
    private static final Set<String> NOT_FINITE = Set.of("Infinity", "-Infinity", "NaN");

    JsonField get(String key) {
        return find(key).orElseThrow(() -> new IllegalArgumentException(Quotes.of(pathOf(key)) + " is missing"));
    }

    Optional<JsonField> find(String key) {
        return Optional.ofNullable(object().get(key))
                .filter(member -> !member.isJsonNull())
                .map(member -> new JsonField(pathOf(key), member));
    }

    /** An object's members, in the file's order. */
    Map<String, JsonField> members() {
        Map<String, JsonField> members = new LinkedHashMap<>();
        object().asMap().forEach((key, member) -> members.put(key, new JsonField(pathOf(key), member)));
        return members;
    }

    List<JsonField> items() {
        require(value.isJsonArray(), "a list");
        List<JsonElement> items = value.getAsJsonArray().asList();
        return IntStream.range(0, items.size())
                .mapToObj(at -> new JsonField(path + "[" + at + "]", items.get(at)))
                .toList();
    }

    boolean isText() {
        return value instanceof JsonPrimitive primitive && primitive.isString();
    }

    /** Whether it is a number written with neither a point nor an exponent, and small enough for an {@code int}. */
    boolean isInteger() {
        return isNumber() && value.getAsString().matches("-?\\d{1,10}") && value.getAsLong() == (int) value.getAsLong();
    }

    String text() {
        require(isText(), "text");
        return value.getAsString();
    }

    List<String> texts() {
        return items().stream().map(JsonField::text).toList();
    }

    boolean flag() {
        require(value instanceof JsonPrimitive primitive && primitive.isBoolean(), "true or false");
        return value.getAsBoolean();
    }

    double number() {
        require(isNumber() || (isText() && NOT_FINITE.contains(text())), "a number");
        return value.getAsDouble();
    }

    double finite() {
        require(Double.isFinite(number()), "a finite number");
        return number();
    }

    long whole() {
        require(isNumber() && Math.abs(number()) <= 0x1p63 && number() == Math.rint(number()), "a whole number");
        return new BigDecimal(value.getAsString()).longValue();
    }

    int count() {
        require(whole() >= 0 && whole() <= Integer.MAX_VALUE, "a count");
        return (int) whole();
    }

    /** A list of finite numbers. */
    double[] point() {
        return items().stream().mapToDouble(JsonField::finite).toArray();
    }

    double[][] points() {
        return items().stream().map(JsonField::point).toArray(double[][]::new);
    }

    <E extends Enum<E>> E constant(E[] constants) {
        List<String> names = Arrays.stream(constants).map(EnumNames::of).toList();
        require(names.contains(text()), "one of " + String.join(", ", names));
        return constants[names.indexOf(text())];
    }

    private boolean isNumber() {
        return value instanceof JsonPrimitive primitive && primitive.isNumber();
    }

    private JsonObject object() {
        require(value.isJsonObject(), "an object");
        return value.getAsJsonObject();
    }

    private String pathOf(String key) {
        return path.isEmpty() ? key : path + "." + key;
    }

    private void require(boolean holds, String expected) {
        if (!holds) {
            throw new IllegalArgumentException(Quotes.of(path) + " is not " + expected);
        }
    }
}
