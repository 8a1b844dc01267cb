package dev.kantor.tables.parse;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.temporal.TemporalAccessor;
import java.util.OptionalDouble;

/** ISO 8601 dates as numbers. Other spellings are not read: 01/02/2024 is two different days. */
public final class Instants {
    private Instants() {}

    /** Seconds since 1970; a time without a zone counts as UTC. */
    public static OptionalDouble seconds(String cell) {
        String text = cell.strip().replace(' ', 'T');
        try {
            if (text.indexOf('T') < 0) {
                return OptionalDouble.of(
                        86_400.0 * (double) LocalDate.parse(text).toEpochDay());
            }
            TemporalAccessor parsed =
                    DateTimeFormatter.ISO_DATE_TIME.parseBest(text, OffsetDateTime::from, LocalDateTime::from);
            OffsetDateTime time = parsed instanceof OffsetDateTime zoned
                    ? zoned
                    : LocalDateTime.from(parsed).atOffset(ZoneOffset.UTC);
            return OptionalDouble.of((double) time.toEpochSecond() + time.getNano() / 1e9);
        } catch (DateTimeParseException notADate) {
            return OptionalDouble.empty();
        }
    }
}
