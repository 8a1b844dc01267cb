package dev.kantor.tables.detect;

import dev.kantor.tables.Quotes;
import dev.kantor.tables.parse.CellReader.Kind;
import dev.kantor.tables.parse.DecimalMark;
import dev.kantor.tables.scan.ColumnSelection;
import dev.kantor.tables.scan.ColumnTally;
import dev.kantor.tables.scan.ColumnTally.Sighting;
import dev.kantor.tables.scan.TableScan;
import java.util.List;
import java.util.Optional;

/**
 * Settles a table's decimal mark. A cell such as 1.5 or 1.234,5 can be read in one way only, and the more common way
 * wins. Where every cell is like 1.234, only the delimiter can tell.
 */
public final class DecimalMarkEvidence {
    private DecimalMarkEvidence() {}

    /** The mark that the cells favour, given their tallies under {@code selection}. */
    public static DecimalMark favoured(List<ColumnTally> tallies, ColumnSelection selection) {
        return count(tallies, Kind.OTHER_MARK) > count(tallies, Kind.MARKED)
                ? selection.mark().other()
                : selection.mark();
    }

    /**
     * A note for the user if the mark was assumed and matters.
     *
     * @throws dev.kantor.api.InputException if the other mark is as likely
     */
    public static Optional<String> doubt(TableScan scan) {
        if (count(scan.tallies(), Kind.MARKED) > 0) {
            return Optional.empty();
        }
        Optional<String> note = Optional.empty();
        for (int column : scan.selection().required()) {
            Optional<Sighting> cell = scan.tallies().get(column).first(Kind.AMBIGUOUS);
            Optional<String> doubt = cell.flatMap(ambiguous -> doubt(scan, column, ambiguous));
            note = note.or(() -> doubt);
        }
        return note;
    }

    private static Optional<String> doubt(TableScan scan, int column, Sighting cell) {
        DecimalMark mark = scan.selection().mark();
        boolean readAsDecimals = cell.text().indexOf(mark.sign) >= 0;
        if (!readAsDecimals && scan.layout().delimiter() != ',') {
            throw scan.input()
                    .source()
                    .error(
                            cell.line(),
                            scan.layout().names().get(column),
                            Quotes.of(cell.text())
                                    + " may have decimals or thousands, and no other cell tells. Say --decimal point or --decimal comma.");
        }
        boolean usual = readAsDecimals
                && mark == DecimalMark.POINT
                && (scan.layout().delimiter() == ','
                        || scan.tallies().get(column).count(Kind.NUMBER) == 0);
        return usual
                ? Optional.empty()
                : Optional.of("Read " + Quotes.of(cell.text()) + " on "
                        + scan.input().source().unit() + " " + cell.line() + " as having "
                        + (readAsDecimals ? "decimals" : "thousands") + "; --decimal " + mark.other().word
                        + " says otherwise.");
    }

    private static long count(List<ColumnTally> tallies, Kind kind) {
        return tallies.stream()
                .filter(ColumnTally::holdsNumbers)
                .mapToLong(tally -> tally.count(kind))
                .sum();
    }
}
