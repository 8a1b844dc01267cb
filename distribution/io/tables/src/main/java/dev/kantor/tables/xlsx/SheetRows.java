package dev.kantor.tables.xlsx;

import dev.kantor.tables.input.XmlCursor;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import javax.xml.stream.XMLStreamException;

/** A cursor over the rows of a worksheet that hold anything. A formula gives its stored value, and is never run. */
public final class SheetRows {
    /** What stands for a formula that has no stored value. It is spelt like a spreadsheet's own errors. */
    public static final String UNCALCULATED = "#UNCALCULATED!";

    /** XFD is the last column that a spreadsheet has. */
    private static final int COLUMNS = 16_384;

    /** A cell that is not empty, in a column counted from zero. */
    record Value(int column, String text, boolean isNumber) {}

    private final XmlCursor xml;
    private final SharedStrings strings;
    private final DateStyles dates;
    private final List<Value> values = new ArrayList<>();
    private final BitSet hiddenColumns = new BitSet();
    private int number;
    private boolean hidden;

    SheetRows(XmlCursor xml, SharedStrings strings, DateStyles dates) {
        this.xml = xml;
        this.strings = strings;
        this.dates = dates;
    }

    public boolean next() throws IOException, XMLStreamException {
        values.clear();
        while (values.isEmpty() && xml.next()) {
            if (xml.depth() == 3 && xml.name().equals("row")) {
                readRow();
            } else if (xml.name().equals("col") && xml.isSet("hidden")) {
                hiddenColumns.set(integer("min", 1) - 1, Math.min(COLUMNS, integer("max", 1)));
            }
        }
        return !values.isEmpty();
    }

    /** The row's number, as the spreadsheet shows it. */
    public int number() {
        return number;
    }

    boolean isHidden() {
        return hidden;
    }

    /** The row's cells, from left to right. */
    public List<Value> values() {
        return values;
    }

    boolean hasNumber() {
        return values.stream().anyMatch(Value::isNumber);
    }

    BitSet hiddenColumns() {
        return hiddenColumns;
    }

    /** The letters of a column, such as AB. */
    static String letters(int column) {
        return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
    }

    private void readRow() throws IOException, XMLStreamException {
        number = integer("r", number + 1);
        hidden = xml.isSet("hidden");
        int column = -1;
        while (xml.nextChild(3)) {
            if (xml.name().equals("c")) {
                column = column(xml.attribute("r"), column);
                Value value = readCell(column);
                if (!value.text().isEmpty()) {
                    values.add(value);
                }
            }
        }
    }

    private static int column(String reference, int previous) throws XMLStreamException {
        int column = 0;
        for (int at = 0; at < reference.length() && reference.charAt(at) >= 'A' && column <= COLUMNS; at++) {
            column = 26 * column + Character.toUpperCase(reference.charAt(at)) - 'A' + 1;
        }
        column = column == 0 ? previous + 1 : column - 1;
        if (column <= previous || column >= COLUMNS) {
            throw new XMLStreamException("cell " + reference + " is out of place");
        }
        return column;
    }

    private Value readCell(int column) throws IOException, XMLStreamException {
        String type = xml.attribute("t");
        int style = integer("s", 0);
        boolean formula = false;
        String stored = null;
        while (xml.nextChild(4)) {
            switch (xml.name()) {
                case "f" -> formula = true;
                case "v" -> stored = SharedStrings.unescaped(xml.text());
                case "is" -> stored = SharedStrings.richText(xml);
                default -> {}
            }
        }
        boolean isText = type.equals("str") || type.equals("inlineStr");
        if (stored == null || (!isText && stored.isBlank())) {
            return new Value(column, formula ? UNCALCULATED : "", false);
        }
        if (type.isEmpty() || type.equals("n")) {
            Optional<String> date = dates.format(style, stored);
            return new Value(column, date.orElse(stored.strip()), date.isEmpty());
        }
        String text =
                switch (type) {
                    case "s" -> strings.get(Integer.parseInt(stored.strip()));
                    case "b" -> Boolean.toString(stored.equals("1") || stored.equals("true"));
                    case "d" -> stored.replaceFirst("T00:00(:00(\\.0+)?)?Z?$", "");
                    default -> stored;
                };
        return new Value(column, text, false);
    }

    private int integer(String attribute, int absent) {
        String value = xml.attribute(attribute);
        return value.isEmpty() ? absent : Integer.parseInt(value);
    }
}
