package dev.kantor.orchestrator.stream;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;

/** What a {@link SummaryPass} adds up. Only the counts of outliers include the rows that were set aside. */
public final class RowSums implements Serializable {
    private static final long serialVersionUID = 1L;

    long rows;
    long outliers;
    double weight;
    double outlierWeight;
    final double[] offsets;
    final double[] squares;
    final double[] labelWeights;
    final double[] ofRule;

    RowSums(int columns, int labels, int ruleLength) {
        offsets = new double[columns];
        squares = new double[columns];
        labelWeights = new double[labels];
        ofRule = new double[ruleLength];
    }

    /** How many rows were kept. */
    public long rows() {
        return rows;
    }

    public double weight() {
        return weight;
    }

    public long outliers() {
        return outliers;
    }

    /** The outliers' share of all the weight. */
    public double outlierShare() {
        return outlierWeight / (weight + outlierWeight);
    }

    public double[] meanOffset() {
        return shares(offsets);
    }

    /** The variance of each column. */
    public double[] variances() {
        double[] mean = meanOffset();
        return IntStream.range(0, mean.length)
                .mapToDouble(k -> Math.max(0, squares[k] / weight - mean[k] * mean[k]))
                .toArray();
    }

    public double[] labelWeights() {
        return labelWeights.clone();
    }

    /** The share of the weight that has each label. */
    public double[] labelShares() {
        return shares(labelWeights);
    }

    void add(double[] offset, double rowWeight) {
        rows++;
        weight += rowWeight;
        for (int k = 0; k < offset.length; k++) {
            offsets[k] += rowWeight * offset[k];
            squares[k] += rowWeight * offset[k] * offset[k];
        }
    }

    /** Adds the sums of other rows, which may have none of the rule's. */
    RowSums add(RowSums other) {
        rows += other.rows;
        outliers += other.outliers;
        weight += other.weight;
        outlierWeight += other.outlierWeight;
        addTo(offsets, other.offsets);
        addTo(squares, other.squares);
        addTo(labelWeights, other.labelWeights);
        addTo(ofRule, other.ofRule);
        return this;
    }

    private static void addTo(double[] sums, double[] more) {
        for (int k = 0; k < more.length; k++) {
            sums[k] += more[k];
        }
    }

    private double[] shares(double[] sums) {
        return Arrays.stream(sums).map(sum -> sum / weight).toArray();
    }
}
