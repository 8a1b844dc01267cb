package dev.kantor.kernels;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/** Two vectors of rows by four atoms, whose eight sums stay in registers while the columns go by. */
final class VectorScreenLoops implements ScreenLoops {
    private static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();
    private static final int WIDTH = 2 * LANES;

    @Override
    public int width() {
        return WIDTH;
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
        aLow.intoArray(scores, at);
        aHigh.intoArray(scores, at + LANES);
        bLow.intoArray(scores, at + 2 * LANES);
        bHigh.intoArray(scores, at + 3 * LANES);
        cLow.intoArray(scores, at + 4 * LANES);
        cHigh.intoArray(scores, at + 5 * LANES);
        dLow.intoArray(scores, at + 6 * LANES);
        dHigh.intoArray(scores, at + 7 * LANES);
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
        lowSum.intoArray(squares, from);
        highSum.intoArray(squares, from + LANES);
    }

    @Override
    public void twoLeast(float[] scores, int from, float[] least, float[] second, float[] atoms) {
        for (int lane = 0; lane < WIDTH; lane += LANES) {
            twoLeast(scores, lane, from + lane, least, second, atoms);
        }
    }

    // Comparing and blending is quicker than min, which must mind NaN and the sign of zero.
    private static void twoLeast(float[] scores, int lane, int at, float[] least, float[] second, float[] atoms) {
        FloatVector best = FloatVector.broadcast(SPECIES, Float.POSITIVE_INFINITY);
        FloatVector next = best;
        FloatVector winner = FloatVector.zero(SPECIES);
        FloatVector atom = winner;
        FloatVector one = FloatVector.broadcast(SPECIES, 1f);
        for (int i = lane; i < scores.length; i += WIDTH) {
            FloatVector score = FloatVector.fromArray(SPECIES, scores, i);
            VectorMask<Float> wins = score.lt(best);
            FloatVector loser = score.blend(best, wins);
            next = next.blend(loser, loser.lt(next));
            best = best.blend(score, wins);
            winner = winner.blend(atom, wins);
            atom = atom.add(one);
        }
        best.intoArray(least, at);
        next.intoArray(second, at);
        winner.intoArray(atoms, at);
    }
}
