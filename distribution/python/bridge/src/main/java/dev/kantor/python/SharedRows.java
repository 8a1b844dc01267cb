package dev.kantor.python;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;

/** A few thousand rows in memory that NumPy sees as an array too. A table of any size passes through it in turns. */
public final class SharedRows {
    private final ByteBuffer bytes;
    private final DoubleBuffer cells;
    private final int width;

    public SharedRows(int rows, int width) {
        this.width = width;
        bytes = ByteBuffer.allocateDirect(Math.toIntExact((long) rows * width * Double.BYTES))
                .order(ByteOrder.nativeOrder());
        cells = bytes.asDoubleBuffer();
    }

    /** The cells, row by row, as doubles in the machine's byte order. */
    public ByteBuffer bytes() {
        return bytes;
    }

    void read(int row, double[] into) {
        for (int k = 0; k < width; k++) {
            into[k] = cells.get(row * width + k);
        }
    }

    /** Writes a row, and NaN in the cells that it leaves over. */
    void write(int row, double[] values) {
        for (int k = 0; k < width; k++) {
            cells.put(row * width + k, k < values.length ? values[k] : Double.NaN);
        }
    }
}
