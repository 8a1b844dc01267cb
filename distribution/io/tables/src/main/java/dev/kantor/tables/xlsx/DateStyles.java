package dev.kantor.tables.xlsx;

import dev.kantor.tables.input.XmlCursor;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;

/** Which cell styles show a number as a date, a time or a duration, and that number in ISO 8601's digits. */
final class DateStyles {
    private enum Shown {
        NUMBER,
        DATE,
        TIME,
        DURATION
    }

    /** The parts of a number format that are literal text, colours or conditions. */
    private static final Pattern LITERALS = Pattern.compile("(?i)\"[^\"]*\"|\\[(?![hms]+])[^]]*]|[\\\\_*].");

    private static final long DAY = 86_400_000;

    /** The day after 31 December 9999, the last that a spreadsheet shows. */
    private static final double END_OF_DATES = 2_958_466;

    private final List<Shown> styles = new ArrayList<>();
    private final boolean from1904;

    DateStyles(boolean from1904) {
        this.from1904 = from1904;
    }

    /** Conditional formats have number formats of their own, under the same ids, which are passed over. */
    void load(XmlCursor xml) throws XMLStreamException {
        Map<String, Shown> custom = new HashMap<>();
        xml.next();
        while (xml.nextChild(1)) {
            String section = xml.name();
            while (xml.nextChild(2)) {
                String id = xml.attribute("numFmtId");
                if (section.equals("numFmts")) {
                    custom.put(id, ofCode(xml.attribute("formatCode")));
                } else if (section.equals("cellXfs")) {
                    styles.add(custom.getOrDefault(id, id.isEmpty() ? Shown.NUMBER : builtIn(Integer.parseInt(id))));
                }
            }
        }
    }

    /** The date, time or duration that a style makes of a stored number; empty if it shows a number. */
    Optional<String> format(int style, String number) {
        Shown shown = style < styles.size() ? styles.get(style) : Shown.NUMBER;
        if (shown == Shown.NUMBER) {
            return Optional.empty();
        }
        double days = Double.parseDouble(number);
        if (!(Math.abs(days) < END_OF_DATES)) {
            return Optional.empty();
        }
        long millis = Math.round(days * DAY);
        if (shown != Shown.DURATION && millis >= 0 && millis < DAY) {
            return Optional.of(LocalTime.ofNanoOfDay(millis * 1_000_000).toString());
        }
        // A format that shows only the time of day may be on a whole timestamp; a year or less is a duration.
        boolean elapsed = shown == Shown.DURATION || (shown == Shown.TIME && days < 366);
        return Optional.of(elapsed ? duration(millis) : date(millis));
    }

    /** A date and time, or the date alone at midnight. */
    private static String shortest(LocalDateTime time) {
        return time.toLocalTime().equals(LocalTime.MIDNIGHT)
                ? time.toLocalDate().toString()
                : time.toString();
    }

    private String date(long millis) {
        // Excel counts a 29 February 1900, which never was, as day 60.
        LocalDate zero =
                from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, millis > 0 && millis < 60 * DAY ? 31 : 30);
        return shortest(zero.atStartOfDay().plus(Duration.ofMillis(millis)));
    }

    private static String duration(long millis) {
        Duration span = Duration.ofMillis(Math.abs(millis));
        String whole = String.format(
                Locale.ROOT,
                "%s%02d:%02d:%02d",
                millis < 0 ? "-" : "",
                span.toHours(),
                span.toMinutesPart(),
                span.toSecondsPart());
        return span.toMillisPart() == 0 ? whole : String.format(Locale.ROOT, "%s.%03d", whole, span.toMillisPart());
    }

    private static Shown ofCode(String code) {
        String fields =
                LITERALS.matcher(code).replaceAll("").toLowerCase(Locale.ROOT).replace("standard", "");
        if (fields.contains("[")) {
            return Shown.DURATION;
        }
        if (fields.contains("y") || fields.contains("d")) {
            return Shown.DATE;
        }
        return fields.contains("h") || fields.contains("s")
                ? Shown.TIME
                : fields.contains("m") ? Shown.DATE : Shown.NUMBER;
    }

    /** ECMA-376 fixes the ids of the built-in formats. */
    private static Shown builtIn(int id) {
        if (id == 46) {
            return Shown.DURATION;
        }
        if ((id >= 18 && id <= 21) || id == 45 || id == 47) {
            return Shown.TIME;
        }
        return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? Shown.DATE : Shown.NUMBER;
    }
}
