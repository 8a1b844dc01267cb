package dev.kantor.tables.input;

import dev.kantor.api.InputException;
import dev.kantor.tables.FileErrors;
import dev.kantor.tables.Quotes;
import java.io.IOException;

/**
 * What messages call a table, and the errors that name a place in it.
 *
 * @param unit what places are counted in: "line" in text, and "row" or "point" in a format that has no lines
 */
public record InputName(String name, String unit) {
    /** Whether it is text, with lines that options can leave out. */
    public boolean hasLines() {
        return unit.equals("line");
    }

    public InputName countedIn(String other) {
        return new InputName(name, other);
    }

    public InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }

    public InputException error(long line, String problem) {
        return new InputException(name + ", " + unit + " " + line + ": " + problem);
    }

    public InputException error(long line, String column, String problem) {
        return new InputException(name + ", " + unit + " " + line + ", column " + Quotes.of(column) + ": " + problem);
    }

    public InputException unreadable(IOException cause) {
        return new InputException(name + ": cannot be read: " + FileErrors.reason(cause) + ".", cause);
    }
}
