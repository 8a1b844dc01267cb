package dev.kantor.tables;

import java.util.Collection;
import java.util.StringJoiner;

/** A user's text as messages show it: short, on one line, and with nothing that a terminal would obey. */
public final class Quotes {
    private static final int LONGEST = 40;
    private static final int MOST_NAMES = 8;

    private Quotes() {}

    public static String of(String text) {
        StringBuilder shown = new StringBuilder("\"");
        text.codePoints().limit(LONGEST).forEach(c -> shown.appendCodePoint(Character.isISOControl(c) ? '?' : c));
        return shown.append(text.codePointCount(0, text.length()) > LONGEST ? "...\"" : "\"")
                .toString();
    }

    /** The first few names, and how many more there are. */
    public static String list(Collection<String> names) {
        StringJoiner shown = new StringJoiner(", ");
        names.stream().limit(MOST_NAMES).forEach(name -> shown.add(of(name)));
        return names.size() > MOST_NAMES ? shown + " and " + (names.size() - MOST_NAMES) + " more" : shown.toString();
    }
}
