package dev.kantor.kernels;

/** The loops for any Java. They avoid {@link Math#fma}, which is very slow on a processor without that instruction. */
final class PlainProductLoops implements ProductLoops {
    @Override
    public void addCombinations(double[][] columns, double[] factors, double[] p, double[] q, int size) {
        Tile.addProducts(columns, factors, 0, p, 0, size);
        Tile.addProducts(columns, new double[] {factors[4], factors[5], factors[6], factors[7]}, 0, q, 0, size);
    }

    @Override
    public void dots(double[][] columns, double[] p, double[] q, int size, double[] dots) {
        double[] ws = columns[0];
        double[] xs = columns[1];
        double[] ys = columns[2];
        double[] zs = columns[3];
        double pw = 0;
        double px = 0;
        double py = 0;
        double pz = 0;
        double qw = 0;
        double qx = 0;
        double qy = 0;
        double qz = 0;
        for (int j = 0; j < size; j++) {
            pw += p[j] * ws[j];
            qw += q[j] * ws[j];
            px += p[j] * xs[j];
            qx += q[j] * xs[j];
            py += p[j] * ys[j];
            qy += q[j] * ys[j];
            pz += p[j] * zs[j];
            qz += q[j] * zs[j];
        }
        System.arraycopy(new double[] {pw, px, py, pz, qw, qx, qy, qz}, 0, dots, 0, dots.length);
    }
}
