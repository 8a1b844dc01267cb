package dev.kantor.kernels;

/** The inner loops of {@link BlockProducts}. Four columns by two vectors is as much as sixteen registers hold. */
interface ProductLoops {
    /** Adds to {@code p} the four columns times {@code factors[0..3]}, and to {@code q} times {@code factors[4..7]}. */
    void addCombinations(double[][] columns, double[] factors, double[] p, double[] q, int size);

    /** Sets {@code dots[0..3]} to the four columns' dot products with {@code p}, and {@code dots[4..7]} with {@code q}. */
    void dots(double[][] columns, double[] p, double[] q, int size, double[] dots);
}
