package dev.kantor.orchestrator.fill;

/** The cells that a fit filled. The model and its certificate are for the filled table. Immutable. */
public final class Filling {
    private final long cells;
    private final int rows;
    private final FillRule rule;

    private Filling(long cells, int rows, FillRule rule) {
        this.cells = cells;
        this.rows = rows;
        this.rule = rule;
    }

    public static Filling of(long cells, int rows, FillRule rule) {
        if (rows < 0 || cells < rows) {
            throw new IllegalArgumentException(cells + " cells are filled in " + rows + " rows");
        }
        return new Filling(cells, rows, rule);
    }

    public long cells() {
        return cells;
    }

    /** How many rows had a missing cell. */
    public int rows() {
        return rows;
    }

    /** The rule that filled them, and that fills new rows. */
    public FillRule rule() {
        return rule;
    }
}
