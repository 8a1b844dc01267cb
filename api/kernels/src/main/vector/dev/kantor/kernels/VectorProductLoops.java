package dev.kantor.kernels;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;

/** The twin of {@link PlainProductLoops} on the Vector API. No vector leaves its method, or it would be allocated. */
final class VectorProductLoops implements ProductLoops {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int LANES = SPECIES.length();

    @Override
    public void addCombinations(double[][] columns, double[] factors, double[] p, double[] q, int size) {
        double[] ws = columns[0];
        double[] xs = columns[1];
        double[] ys = columns[2];
        double[] zs = columns[3];
        DoubleVector pw = DoubleVector.broadcast(SPECIES, factors[0]);
        DoubleVector px = DoubleVector.broadcast(SPECIES, factors[1]);
        DoubleVector py = DoubleVector.broadcast(SPECIES, factors[2]);
        DoubleVector pz = DoubleVector.broadcast(SPECIES, factors[3]);
        DoubleVector qw = DoubleVector.broadcast(SPECIES, factors[4]);
        DoubleVector qx = DoubleVector.broadcast(SPECIES, factors[5]);
        DoubleVector qy = DoubleVector.broadcast(SPECIES, factors[6]);
        DoubleVector qz = DoubleVector.broadcast(SPECIES, factors[7]);
        int whole = size - size % LANES;
        for (int j = 0; j < whole; j += LANES) {
            DoubleVector w = DoubleVector.fromArray(SPECIES, ws, j);
            DoubleVector x = DoubleVector.fromArray(SPECIES, xs, j);
            DoubleVector y = DoubleVector.fromArray(SPECIES, ys, j);
            DoubleVector z = DoubleVector.fromArray(SPECIES, zs, j);
            DoubleVector ps = DoubleVector.fromArray(SPECIES, p, j);
            DoubleVector qs = DoubleVector.fromArray(SPECIES, q, j);
            z.fma(pz, y.fma(py, x.fma(px, w.fma(pw, ps)))).intoArray(p, j);
            z.fma(qz, y.fma(qy, x.fma(qx, w.fma(qw, qs)))).intoArray(q, j);
        }
        for (int j = whole; j < size; j++) {
            for (int k = 0; k < 4; k++) {
                p[j] = Math.fma(columns[k][j], factors[k], p[j]);
                q[j] = Math.fma(columns[k][j], factors[4 + k], q[j]);
            }
        }
    }

    // The lanes are added here in order: reduceLanes leaves its order open, and changes it once it is compiled.
    @Override
    public void dots(double[][] columns, double[] p, double[] q, int size, double[] dots) {
        int whole = size - size % LANES;
        double[] lanes = new double[8 * LANES];
        dotsByLane(columns, p, q, whole, lanes);
        for (int i = 0; i < 8; i++) {
            double sum = Vectors.dot(columns[i % 4], i < 4 ? p : q, whole, size);
            for (int lane = 0; lane < LANES; lane++) {
                sum += lanes[i * LANES + lane];
            }
            dots[i] = sum;
        }
    }

    private static void dotsByLane(double[][] columns, double[] p, double[] q, int size, double[] lanes) {
        double[] ws = columns[0];
        double[] xs = columns[1];
        double[] ys = columns[2];
        double[] zs = columns[3];
        DoubleVector pw = DoubleVector.zero(SPECIES);
        DoubleVector px = DoubleVector.zero(SPECIES);
        DoubleVector py = DoubleVector.zero(SPECIES);
        DoubleVector pz = DoubleVector.zero(SPECIES);
        DoubleVector qw = DoubleVector.zero(SPECIES);
        DoubleVector qx = DoubleVector.zero(SPECIES);
        DoubleVector qy = DoubleVector.zero(SPECIES);
        DoubleVector qz = DoubleVector.zero(SPECIES);
        for (int j = 0; j < size; j += LANES) {
            DoubleVector ps = DoubleVector.fromArray(SPECIES, p, j);
            DoubleVector qs = DoubleVector.fromArray(SPECIES, q, j);
            DoubleVector w = DoubleVector.fromArray(SPECIES, ws, j);
            pw = w.fma(ps, pw);
            qw = w.fma(qs, qw);
            DoubleVector x = DoubleVector.fromArray(SPECIES, xs, j);
            px = x.fma(ps, px);
            qx = x.fma(qs, qx);
            DoubleVector y = DoubleVector.fromArray(SPECIES, ys, j);
            py = y.fma(ps, py);
            qy = y.fma(qs, qy);
            DoubleVector z = DoubleVector.fromArray(SPECIES, zs, j);
            pz = z.fma(ps, pz);
            qz = z.fma(qs, qz);
        }
        pw.intoArray(lanes, 0);
        px.intoArray(lanes, LANES);
        py.intoArray(lanes, 2 * LANES);
        pz.intoArray(lanes, 3 * LANES);
        qw.intoArray(lanes, 4 * LANES);
        qx.intoArray(lanes, 5 * LANES);
        qy.intoArray(lanes, 6 * LANES);
        qz.intoArray(lanes, 7 * LANES);
    }
}
