package dev.kantor.kernels;

/** The inner loops of {@link ScreenedScan}, in single precision. Their plain twin is {@link Scan}. */
interface ScreenLoops {
    /** The number of rows in a strip, which every {@link #width} divides. */
    int STRIP = 128;

    /** The distance between a strip's columns. An odd number of cache lines spreads them over the cache's sets. */
    int STRIDE = STRIP + 16;

    /** The number of atoms that are taken together. */
    int GROUP = 4;

    /** The number of rows that are taken together. */
    int width();

    /** Rounds {@code size} numbers of a column, from number {@code from} on, into a strip from place {@code at} on. */
    void round(double[] column, int from, int size, float[] strip, int at);

    /**
     * Sets {@code scores[i × width + j]} to the dot product of the strip's row {@code from + j} with atom {@code i}'s
     * slope, for the atoms of the group that begins at {@code first}.
     *
     * @param slopes group by group, and within a group column by column
     */
    void scores(float[] strip, int from, int columns, float[] slopes, int first, float[] scores);

    /** Writes the squared norm of each of those rows. */
    void squares(float[] strip, int from, int columns, float[] squares);

    /** Writes, for each of those rows, the least and the second least score, and the atom of the least. */
    void twoLeast(float[] scores, int from, float[] least, float[] second, float[] atoms);
}
