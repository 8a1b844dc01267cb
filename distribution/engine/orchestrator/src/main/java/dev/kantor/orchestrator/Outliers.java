package dev.kantor.orchestrator;

import dev.kantor.orchestrator.outliers.OutlierRule;

/** The rows that a fit set aside. The model and its certificate are for the rest. Immutable. */
public final class Outliers {
    private final int rows;
    private final double share;
    private final OutlierRule rule;

    private Outliers(int rows, double share, OutlierRule rule) {
        this.rows = rows;
        this.share = share;
        this.rule = rule;
    }

    /** Joins the {@link #rows()}, {@link #share()} and {@link #rule()}, as a reader of saved models needs to. */
    public static Outliers of(int rows, double share, OutlierRule rule) {
        if (rows < 0 || !(share >= 0 && share <= 1)) {
            throw new IllegalArgumentException("the outliers are " + rows + " rows, with a share of " + share);
        }
        return new Outliers(rows, share, rule);
    }

    /** How many rows were set aside. {@link Provenance#rows()} counts the others. */
    public int rows() {
        return rows;
    }

    /** Their share of the table's weight. */
    public double share() {
        return share;
    }

    /** The rule that marked them, and that judges new rows. */
    public OutlierRule rule() {
        return rule;
    }
}
