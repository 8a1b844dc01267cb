package dev.kantor.orchestrator;

import dev.kantor.api.InputException;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;

/** Finds what a misspelt name probably meant. */
public final class Suggestions {
    private Suggestions() {}

    /** The known name nearest to {@code typed}, if one is near enough to be worth offering. */
    public static Optional<String> closest(String typed, Collection<String> known) {
        String wanted = typed.toLowerCase(Locale.ROOT);
        int allowed = wanted.length() < 3 ? 0 : 1 + wanted.length() / 5;
        Comparator<String> byEdits = Comparator.comparingInt(name -> edits(wanted, name.toLowerCase(Locale.ROOT)));
        return known.stream()
                .min(byEdits)
                .filter(name -> edits(wanted, name.toLowerCase(Locale.ROOT)) <= allowed)
                .or(() -> known.stream()
                        .filter(name -> wanted.length() > 2
                                && name.toLowerCase(Locale.ROOT).contains(wanted))
                        .min(byEdits));
    }

    /** The error for a name of some kind, such as a domain, that is not among the known ones. */
    public static InputException unknown(String kind, String typed, Collection<String> known) {
        String guess =
                closest(typed, known).map(name -> " Did you mean " + name + "?").orElse("");
        String choices = known.isEmpty() ? " There are none." : " Choose from: " + String.join(", ", known) + ".";
        return new InputException("There is no " + kind + " \"" + typed + "\"." + guess + choices);
    }

    /** The insertions, deletions, replacements and swaps of neighbours that turn one text into the other. */
    private static int edits(String from, String to) {
        int[][] cost = new int[from.length() + 1][to.length() + 1];
        for (int i = 0; i <= from.length(); i++) {
            for (int j = 0; j <= to.length(); j++) {
                if (i == 0 || j == 0) {
                    cost[i][j] = i + j;
                    continue;
                }
                int replace = cost[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
                cost[i][j] = Math.min(replace, 1 + Math.min(cost[i - 1][j], cost[i][j - 1]));
                if (i > 1
                        && j > 1
                        && from.charAt(i - 1) == to.charAt(j - 2)
                        && from.charAt(i - 2) == to.charAt(j - 1)) {
                    cost[i][j] = Math.min(cost[i][j], 1 + cost[i - 2][j - 2]);
                }
            }
        }
        return cost[from.length()][to.length()];
    }
}
