package dev.kantor.tables.parse;

import com.fasterxml.jackson.core.io.NumberInput;
import java.util.List;
import java.util.Optional;

/**
 * Reads one cell after another as a number under a decimal mark, and keeps what it learnt of the last.
 *
 * <p>Every value is the double nearest to its digits. Up to 15 digits and a power of ten up to 22 are both exact, so
 * one division or product rounds correctly (Clinger's fast path); longer numbers go to FastDoubleParser.
 */
public final class CellReader {
    /** What a cell holds. */
    public enum Kind {
        /** A number that reads the same under either mark. */
        NUMBER,
        /** A number only under this mark, such as 1.5. */
        MARKED,
        /** A number with another value under the other mark, such as 1.234. */
        AMBIGUOUS,
        /** A number only under the other mark. */
        OTHER_MARK,
        INFINITE,
        MISSING,
        TEXT;

        public boolean hasValue() {
            return this == NUMBER || this == MARKED || this == AMBIGUOUS;
        }

        public boolean isNumeric() {
            return this != MISSING && this != TEXT;
        }
    }

    private static final int EXACT_DIGITS = 15;
    private static final double[] POWERS = {
        1e0, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19,
        1e20, 1e21, 1e22
    };

    private final DecimalMark mark;
    private final List<String> missingWords;
    private final double[] missingValues;
    private final char[] characters = new char[64];
    private double value;
    private boolean whole;
    private boolean plain;

    public CellReader(DecimalMark mark, List<String> missingWords) {
        this.mark = mark;
        this.missingWords = missingWords;
        this.missingValues = missingWords.stream()
                .flatMap(word -> Numeral.parse(word, DecimalMark.POINT).stream())
                .mapToDouble(Numeral::value)
                .toArray();
    }

    public Kind read(Records record, int cell) {
        if (cell >= record.size() || record.start(cell) == record.end(cell)) {
            return Kind.MISSING;
        }
        Kind kind = readPlain(record.data(), record.start(cell), record.end(cell));
        plain = kind != Kind.TEXT;
        return plain ? screened(kind) : read(record.text(cell));
    }

    /** Takes a number from a format that stores it in binary, where NaN is a missing value. */
    public Kind read(double number, boolean integer) {
        value = number;
        whole = integer;
        plain = true;
        return Double.isNaN(number) ? Kind.MISSING : screened(Kind.NUMBER);
    }

    public Kind read(String cell) {
        plain = false;
        String text = Numeral.normalised(FormulaGuard.unguarded(cell));
        if (Numeral.meansMissing(text) || missingWords.contains(text)) {
            return Kind.MISSING;
        }
        if (Numeral.meansInfinity(text)) {
            return Kind.INFINITE;
        }
        if (Character.isLetter(text.charAt(0))) {
            return Kind.TEXT;
        }
        Optional<Numeral> own = Numeral.parse(text, mark);
        Optional<Numeral> other = Numeral.parse(text, mark.other());
        if (own.isEmpty()) {
            return other.isEmpty() ? Kind.TEXT : Kind.OTHER_MARK;
        }
        value = own.get().value();
        whole = own.get().whole();
        return screened(other.isEmpty() ? Kind.MARKED : other.equals(own) ? Kind.NUMBER : Kind.AMBIGUOUS);
    }

    /** The value of the last cell, if it {@linkplain Kind#hasValue has one}. */
    public double value() {
        return value;
    }

    /** Whether the last number has neither decimals nor an exponent. */
    public boolean isWhole() {
        return whole;
    }

    /** Whether the last number is only a sign, digits, the mark and an exponent, perhaps between spaces. */
    public boolean isPlain() {
        return plain;
    }

    private Kind screened(Kind kind) {
        for (double missing : missingValues) {
            if (value == missing) {
                return Kind.MISSING;
            }
        }
        return Double.isInfinite(value) ? Kind.INFINITE : kind;
    }

    /** Reads a number as programs write them; anything else comes back as text. */
    private Kind readPlain(byte[] data, int start, int end) {
        int from = start;
        int to = end;
        while (from < to - 1 && data[from] == ' ') {
            from++;
        }
        while (from < to - 1 && data[to - 1] == ' ') {
            to--;
        }
        int first = data[from] == '-' || data[from] == '+' ? from + 1 : from;
        long digits = 0;
        int markAt = -1;
        int at = first;
        for (; at < to; at++) {
            int digit = data[at] - '0';
            if (digit >= 0 && digit <= 9) {
                digits = 10 * digits + digit;
            } else if (data[at] == mark.sign && markAt < 0) {
                markAt = at;
            } else {
                break;
            }
        }
        int count = at - first - (markAt < 0 ? 0 : 1);
        if (count == 0 || to - from > characters.length || (at < to && !isExponent(data, at, to))) {
            return Kind.TEXT;
        }
        int decimals = markAt < 0 ? 0 : at - markAt - 1;
        int power = (at < to ? exponent(data, at + 1, to) : 0) - decimals;
        if (count <= EXACT_DIGITS && Math.abs(power) < POWERS.length) {
            double size = power < 0 ? (double) digits / POWERS[-power] : (double) digits * POWERS[power];
            value = data[from] == '-' ? -size : size;
        } else {
            value = parseLongNumber(data, from, to);
        }
        whole = markAt < 0 && at == to;
        boolean likeThousands = decimals == 3 && at == to && count > 3 && count <= 6 && data[first] != '0';
        return markAt < 0 ? Kind.NUMBER : likeThousands ? Kind.AMBIGUOUS : Kind.MARKED;
    }

    private static boolean isExponent(byte[] data, int from, int to) {
        int first = from + 1 < to && (data[from + 1] == '-' || data[from + 1] == '+') ? from + 2 : from + 1;
        boolean valid = (data[from] == 'e' || data[from] == 'E') && first < to && to - first <= 4;
        for (int at = first; valid && at < to; at++) {
            valid = data[at] >= '0' && data[at] <= '9';
        }
        return valid;
    }

    private static int exponent(byte[] data, int from, int to) {
        int size = 0;
        for (int at = data[from] < '0' ? from + 1 : from; at < to; at++) {
            size = 10 * size + data[at] - '0';
        }
        return data[from] == '-' ? -size : size;
    }

    private double parseLongNumber(byte[] data, int from, int to) {
        for (int at = from; at < to; at++) {
            characters[at - from] = data[at] == ',' ? '.' : (char) data[at];
        }
        return NumberInput.parseDouble(characters, 0, to - from, true);
    }
}
