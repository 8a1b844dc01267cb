package dev.kantor.tables.parse;

import com.fasterxml.jackson.core.io.NumberInput;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A number as people write it: with separated thousands, a currency or percent sign, a typographic or trailing minus,
 * or an accountant's brackets.
 *
 * @param plain the same digits as programs write them
 * @param whole whether it has neither decimals nor an exponent
 */
public record Numeral(String plain, boolean whole) {
    private static final Set<String> MISSING = Set.of(
            "",
            "na",
            "n/a",
            "n.a.",
            "#n/a",
            "<na>",
            "nan",
            "-nan",
            "nan(ind)",
            "-nan(ind)",
            "null",
            "none",
            "missing",
            "\\n",
            "?",
            ".",
            "-",
            "--");
    private static final Pattern INFINITE = Pattern.compile("[-+]?(inf|infinity|∞|1\\.#inf)");
    private static final Pattern WITH_POINT = pattern("\\.", "\\d{0,2}(?:,\\d{2,3}(?=,))*+,\\d{3}");
    private static final Pattern WITH_COMMA = pattern(",", "\\d{0,2}(?:\\.\\d{3})++");

    private static Pattern pattern(String mark, String groups) {
        return Pattern.compile(
                "(?<open>\\()?(?:\\p{Sc} ?(?=[-+]))?(?<sign>[-+])?(?:\\p{Sc} ?)?(?=" + mark + "?\\d)"
                        + "(?<whole>[1-9](?:" + groups + "|\\d{0,2}(?:[ ']\\d{3})++)|\\d*+)(?:" + mark
                        + "(?<decimals>\\d*+))?"
                        + "(?:(?:[eE]|[dD](?=[-+]))(?<exponent>[-+]?\\d{1,9}))?(?<percent> ?%)?(?: ?\\p{Sc})?(?<minus>-)?(?<close>\\))?");
    }

    /** The text with typographic digits, spaces and signs replaced by plain ones, and no padding. */
    public static String normalised(String cell) {
        boolean ascii = true;
        for (int at = 0; at < cell.length(); at++) {
            char next = cell.charAt(at);
            // Normalising would turn a power such as 10² into 102.
            if (Character.getType(next) == Character.OTHER_NUMBER) {
                return cell;
            }
            ascii &= next < 128;
        }
        return ascii
                ? cell.trim()
                : Normalizer.normalize(cell, Normalizer.Form.NFKC)
                        .replaceAll("[\\u2212\\u2010-\\u2014]", "-")
                        .replace('\u2019', '\'')
                        .replaceAll("\\p{Cf}", "")
                        .trim();
    }

    static boolean meansMissing(String normalised) {
        return MISSING.contains(normalised.toLowerCase(Locale.ROOT));
    }

    static boolean meansInfinity(String normalised) {
        return normalised.length() <= "-infinity".length()
                && INFINITE.matcher(normalised.toLowerCase(Locale.ROOT)).matches();
    }

    public static Optional<Numeral> parse(String normalised, DecimalMark mark) {
        Matcher parts = (mark == DecimalMark.POINT ? WITH_POINT : WITH_COMMA).matcher(normalised);
        if (!parts.matches() || has(parts, "open") != has(parts, "close")) {
            return Optional.empty();
        }
        int signs = (has(parts, "open") ? 1 : 0) + (has(parts, "sign") ? 1 : 0) + (has(parts, "minus") ? 1 : 0);
        if (signs > 1) {
            return Optional.empty();
        }
        StringBuilder plain = new StringBuilder(signs == 1 && !"+".equals(parts.group("sign")) ? "-" : "");
        parts.group("whole").chars().filter(Character::isDigit).forEach(plain::appendCodePoint);
        if (has(parts, "decimals")) {
            plain.append('.').append(parts.group("decimals"));
        }
        int exponent = (has(parts, "exponent") ? Integer.parseInt(parts.group("exponent")) : 0)
                - (has(parts, "percent") ? 2 : 0);
        if (exponent != 0) {
            plain.append('e').append(exponent);
        }
        return Optional.of(new Numeral(plain.toString(), exponent == 0 && !has(parts, "decimals")));
    }

    private static boolean has(Matcher parts, String group) {
        return parts.start(group) >= 0;
    }

    public double value() {
        return NumberInput.parseDouble(plain, true);
    }
}
