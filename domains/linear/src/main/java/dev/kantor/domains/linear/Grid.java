package dev.kantor.domains.linear;

import dev.kantor.api.Measure;
import dev.kantor.kernels.Vectors;
import java.util.Arrays;
import java.util.List;

/** A partition of the factors' space into boxes, one {@link Slices} for each factor. The last one varies fastest. */
final class Grid {
    private final List<Slices> factors;
    private final int[] strides;
    private final int cells;

    Grid(List<Slices> factors) {
        this.factors = factors;
        strides = new int[factors.size()];
        int product = 1;
        for (int k = strides.length - 1; k >= 0; k--) {
            strides[k] = product;
            product *= factors.get(k).count();
        }
        cells = product;
    }

    static Grid best(int[] counts) {
        return new Grid(Arrays.stream(counts).mapToObj(Slices::best).toList());
    }

    /** The grid with these numbers of slices whose marginals are those of the cells' masses. */
    static Grid ofMasses(int[] counts, double[] masses) {
        Slices[] factors = new Slices[counts.length];
        int stride = 1;
        for (int k = counts.length - 1; k >= 0; k--) {
            double[] marginal = new double[counts[k]];
            for (int cell = 0; cell < masses.length; cell++) {
                marginal[cell / stride % counts[k]] += masses[cell];
            }
            factors[k] = new Slices(marginal);
            stride *= counts[k];
        }
        return new Grid(List.of(factors));
    }

    int rank() {
        return strides.length;
    }

    int cells() {
        return cells;
    }

    Slices slices(int factor) {
        return factors.get(factor);
    }

    /** The cell in which these slices meet. */
    int cell(int[] slices) {
        int cell = 0;
        for (int k = 0; k < strides.length; k++) {
            cell += slices[k] * strides[k];
        }
        return cell;
    }

    /** The means of {@code Z} in the cells, with their masses. */
    Measure means() {
        double[][] identity = new double[rank()][rank()];
        for (int k = 0; k < identity.length; k++) {
            identity[k][k] = 1;
        }
        return image(identity);
    }

    /** The means of {@code L Z} in the cells, with their masses. */
    Measure image(double[][] loadings) {
        Measure.Builder image = Measure.builder(loadings[0].length);
        for (int cell = 0; cell < cells; cell++) {
            double[] atom = new double[loadings[0].length];
            double mass = 1;
            for (int k = 0; k < strides.length; k++) {
                mass *= slices(k).mass(slice(cell, k));
                Vectors.addTo(atom, slices(k).mean(slice(cell, k)), loadings[k]);
            }
            image.add(atom, mass);
        }
        return image.build();
    }

    /** {@code E[Z yᵀ]}, a row for each factor, given the mass-weighted sum of {@code y} in each cell. */
    double[][] covariance(double[][] sums) {
        double[][] covariance = new double[strides.length][sums[0].length];
        for (int cell = 0; cell < cells; cell++) {
            for (int k = 0; k < strides.length; k++) {
                Vectors.addTo(covariance[k], slices(k).mean(slice(cell, k)), sums[cell]);
            }
        }
        return covariance;
    }

    private int slice(int cell, int factor) {
        return cell / strides[factor] % slices(factor).count();
    }
}
