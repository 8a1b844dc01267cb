package dev.kantor.tables.detect;

import dev.kantor.tables.Quotes;
import dev.kantor.tables.parse.FormulaGuard;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Gives columns distinct names, and finds them by name. */
public final class ColumnNames {
    private static final Pattern UNNAMED = Pattern.compile("(Unnamed: \\d+(\\.\\d+)?|\\.{3}\\d+|#)?");

    private ColumnNames() {}

    static boolean isUnnamed(String label) {
        return UNNAMED.matcher(label).matches();
    }

    /** One name for each of {@code width} columns, from the header's cells; there may be none. */
    public static List<String> distinct(List<String> labels, int width, List<String> notes) {
        Set<String> taken = new HashSet<>();
        Set<String> written = new HashSet<>(labels);
        List<String> names = new ArrayList<>();
        List<String> renamed = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            String label = column < labels.size() ? FormulaGuard.unguarded(labels.get(column)) : "";
            String wanted =
                    !label.isEmpty() ? label : column == 0 && labels.size() > 1 ? "index" : "column" + (column + 1);
            String name = wanted;
            for (int copy = 2; (!name.equals(label) && written.contains(name)) || !taken.add(name); copy++) {
                name = wanted + "_" + copy;
            }
            if (!label.isEmpty() && !name.equals(label)) {
                renamed.add(name);
            }
            names.add(name);
        }
        if (!renamed.isEmpty()) {
            notes.add("Some columns share a name, so the later ones are " + Quotes.list(renamed) + ".");
        }
        return names;
    }

    /** The column of this name, or else the only one that differs from it in case or in the form of its accents. */
    static OptionalInt find(List<String> names, String name) {
        int exact = names.indexOf(name);
        if (exact >= 0) {
            return OptionalInt.of(exact);
        }
        String wanted = folded(name);
        int[] alike = IntStream.range(0, names.size())
                .filter(column -> folded(names.get(column)).equals(wanted))
                .toArray();
        return alike.length == 1 ? OptionalInt.of(alike[0]) : OptionalInt.empty();
    }

    /** The one of this name, or else of this number, counted from 1. */
    public static OptionalInt findOrCount(List<String> names, String name) {
        OptionalInt named = find(names, name);
        boolean numbered = named.isEmpty() && name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= names.size();
        return numbered ? OptionalInt.of(Integer.parseInt(name) - 1) : named;
    }

    private static String folded(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFKC).strip().toLowerCase(Locale.ROOT);
    }
}
