package dev.kantor.tables;

import java.io.IOException;
import dev.kantor.api.InputException;
/**
 * What messages call a table, and the errors that name a place in it.
 *
 * @param unit what places are counted in: "line" in text, and "row" in a format that has no lines
 */
record InputName(String name, String unit) {
    InputException error(String problem) {
        return new InputException(name + ": " + problem);
    }

    InputException error(long line, String problem) {
        return new InputException(name + ", " + unit + " " + line + ": " + problem);
    }

    InputException error(long line, String column, String problem) {
        return new InputException(name + ", " + unit + " " + line + ", column " + Quotes.of(column) + ": " + problem);
    }

    InputException unreadable(IOException cause) {
        return new InputException(name + ": cannot be read: " + FileErrors.reason(cause) + ".", cause);
    }
}
