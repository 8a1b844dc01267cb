package dev.kantor.tables.typed;

import com.fasterxml.jackson.core.io.NumberOutput;
import dev.kantor.tables.Decimals;
import dev.kantor.tables.parse.CellReader;
import dev.kantor.tables.parse.CellReader.Kind;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.LongFunction;

/** The cells of one column in one chunk of rows. */
public interface ColumnValues {
    /** What a cell holds. Its value, if it has one, is left in the reader. */
    Kind read(int row, CellReader reader);

    /** The cell as CSV would hold it; empty if it is missing. */
    String text(int row);

    /** A hash of all the cells. */
    int checksum();

    /** Floating-point numbers, with NaN for a missing one. Those of {@code single} precision are written short. */
    static ColumnValues ofReals(double[] values, boolean single) {
        return new ColumnValues() {
            @Override
            public Kind read(int row, CellReader reader) {
                return reader.read(values[row], false);
            }

            @Override
            public String text(int row) {
                double value = values[row];
                return Double.isNaN(value)
                        ? ""
                        : single ? NumberOutput.toString((float) value, true) : Decimals.of(value);
            }

            @Override
            public int checksum() {
                return Arrays.hashCode(values);
            }
        };
    }

    /** Whole numbers, whose text keeps the digits that a double cannot. */
    static ColumnValues ofIntegers(long[] values, BitSet missing, boolean unsigned) {
        return new ColumnValues() {
            @Override
            public Kind read(int row, CellReader reader) {
                double value = (double) values[row] + (unsigned && values[row] < 0 ? 0x1p64 : 0);
                return missing.get(row) ? Kind.MISSING : reader.read(value, true);
            }

            @Override
            public String text(int row) {
                return missing.get(row)
                        ? ""
                        : unsigned ? Long.toUnsignedString(values[row]) : Long.toString(values[row]);
            }

            @Override
            public int checksum() {
                return Arrays.hashCode(values) + missing.hashCode();
            }
        };
    }

    /** Whole numbers that stand for something else, such as times. They are put into words only on demand. */
    static ColumnValues ofCodes(long[] values, BitSet missing, LongFunction<String> words) {
        return new ColumnValues() {
            @Override
            public Kind read(int row, CellReader reader) {
                return missing.get(row) ? Kind.MISSING : Kind.TEXT;
            }

            @Override
            public String text(int row) {
                return missing.get(row) ? "" : words.apply(values[row]);
            }

            @Override
            public int checksum() {
                return Arrays.hashCode(values) + missing.hashCode();
            }
        };
    }

    /** Text, which is empty where it is missing; or exact {@code decimals}, written with a point. */
    static ColumnValues ofTexts(String[] values, boolean decimals) {
        return new ColumnValues() {
            @Override
            public Kind read(int row, CellReader reader) {
                String text = values[row];
                return decimals && !text.isEmpty()
                        ? reader.read(Double.parseDouble(text), text.indexOf('.') < 0)
                        : reader.read(text);
            }

            @Override
            public String text(int row) {
                return values[row];
            }

            @Override
            public int checksum() {
                return Arrays.hashCode(values);
            }
        };
    }
}
