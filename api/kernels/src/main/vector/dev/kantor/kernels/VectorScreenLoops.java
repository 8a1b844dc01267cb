package dev.kantor.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorShape;
import jdk.incubator.vector.VectorSpecies;

/** Two vectors of rows by four atoms, whose eight sums stay in registers while the columns go by. */
final class VectorScreenLoops implements ScreenLoops {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Double> DOUBLES = DoubleVector.SPECIES_PREFERRED;
    private static final VectorSpecies<Float> ROUNDED =
            VectorSpecies.of(float.class, VectorShape.forBitSize(DOUBLES.vectorBitSize() / 2));
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    @Override
    public int width() {
        return WIDTH;
    }

    @Override
    public void round(double[] column, int from, int size, float[] strip, int at) {
        int j = 0;
        for (; j < DOUBLES.loopBound(size); j += DOUBLES.length()) {
            DoubleVector values = DoubleVector.fromArray(DOUBLES, column, from + j);
            ((FloatVector) values.convertShape(VectorOperators.D2F, ROUNDED, 0)).intoArray(strip, at + j);
        }
        for (; j < size; j++) {
            strip[at + j] = (float) column[from + j];
        }
    }

    @Override
    public void scores(float[] strip, int from, int columns, float[] slopes, int first, float[] scores) {
        FloatVector aLow = FloatVector.zero(SPECIES);
        FloatVector aHigh = FloatVector.zero(SPECIES);
        FloatVector bLow = FloatVector.zero(SPECIES);
        FloatVector bHigh = FloatVector.zero(SPECIES);
        FloatVector cLow = FloatVector.zero(SPECIES);
        FloatVector cHigh = FloatVector.zero(SPECIES);
        FloatVector dLow = FloatVector.zero(SPECIES);
        FloatVector dHigh = FloatVector.zero(SPECIES);
        int group = first * columns;
        for (int k = 0; k < columns; k++) {
            FloatVector low = FloatVector.fromArray(SPECIES, strip, k * STRIDE + from);
            FloatVector high = FloatVector.fromArray(SPECIES, strip, k * STRIDE + from + LANES);
            FloatVector a = FloatVector.broadcast(SPECIES, slopes[k * GROUP + group]);
            aLow = low.fma(a, aLow);
            aHigh = high.fma(a, aHigh);
            FloatVector b = FloatVector.broadcast(SPECIES, slopes[k * GROUP + group + 1]);
            bLow = low.fma(b, bLow);
            bHigh = high.fma(b, bHigh);
            FloatVector c = FloatVector.broadcast(SPECIES, slopes[k * GROUP + group + 2]);
            cLow = low.fma(c, cLow);
            cHigh = high.fma(c, cHigh);
            FloatVector d = FloatVector.broadcast(SPECIES, slopes[k * GROUP + group + 3]);
            dLow = low.fma(d, dLow);
            dHigh = high.fma(d, dHigh);
        }
        int at = first * WIDTH;
        store(aLow, scores, at);
        store(aHigh, scores, at + LANES);
        store(bLow, scores, at + 2 * LANES);
        store(bHigh, scores, at + 3 * LANES);
        store(cLow, scores, at + 4 * LANES);
        store(cHigh, scores, at + 5 * LANES);
        store(dLow, scores, at + 6 * LANES);
        store(dHigh, scores, at + 7 * LANES);
    }

    @Override
    public void squares(float[] strip, int from, int columns, float[] squares) {
        FloatVector lowSum = FloatVector.zero(SPECIES);
        FloatVector highSum = FloatVector.zero(SPECIES);
        for (int k = 0; k < columns; k++) {
            FloatVector low = FloatVector.fromArray(SPECIES, strip, k * STRIDE + from);
            FloatVector high = FloatVector.fromArray(SPECIES, strip, k * STRIDE + from + LANES);
            lowSum = low.fma(low, lowSum);
            highSum = high.fma(high, highSum);
        }
        store(lowSum, squares, from);
        store(highSum, squares, from + LANES);
    }

    // Comparing and blending is quicker than min, which must mind NaN and the sign of zero. Each step waits for the one
    // before, so both vectors of rows go through one loop.
    @Override
    public void twoLeast(float[] scores, int from, float[] least, float[] second, float[] atoms) {
        FloatVector lowBest = FloatVector.broadcast(SPECIES, Float.POSITIVE_INFINITY);
        FloatVector highBest = lowBest;
        FloatVector lowNext = lowBest;
        FloatVector highNext = lowBest;
        FloatVector atom = FloatVector.zero(SPECIES);
        FloatVector lowWinner = atom;
        FloatVector highWinner = atom;
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = 0; i < scores.length; i += WIDTH) {
            FloatVector low = FloatVector.fromArray(SPECIES, scores, i);
            VectorMask<Float> lowWins = low.lt(lowBest);
            FloatVector lowLoser = low.blend(lowBest, lowWins);
            lowNext = lowNext.blend(lowLoser, lowLoser.lt(lowNext));
            lowBest = lowBest.blend(low, lowWins);
            lowWinner = lowWinner.blend(atom, lowWins);
            FloatVector high = FloatVector.fromArray(SPECIES, scores, i + LANES);
            VectorMask<Float> highWins = high.lt(highBest);
            FloatVector highLoser = high.blend(highBest, highWins);
            highNext = highNext.blend(highLoser, highLoser.lt(highNext));
            highBest = highBest.blend(high, highWins);
            highWinner = highWinner.blend(atom, highWins);
            atom = atom.add(one);
        }
        store(lowBest, least, from);
        store(highBest, least, from + LANES);
        store(lowNext, second, from);
        store(highNext, second, from + LANES);
        store(lowWinner, atoms, from);
        store(highWinner, atoms, from + LANES);
    }

    /**
     * Adding to zero tells the compiler the class of a vector that comes out of a loop. Left to guess, it would take
     * the narrower class that {@link #round} stores, and keep the loop's vectors on the heap.
     */
    private static void store(FloatVector vector, float[] array, int at) {
        FloatVector.zero(SPECIES).add(vector).intoArray(array, at);
    }
}
