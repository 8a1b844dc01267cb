package dev.kantor.report.chart;

/** Okabe and Ito's colours, which colour-blind readers can tell apart, and three neutral ones. */
public enum Colour {
    BLUE("#0072b2"),
    VERMILION("#d55e00"),
    GREEN("#009e73"),
    PURPLE("#cc79a7"),
    ORANGE("#e69f00"),
    SKY("#56b4e9"),
    BLACK("#1b1f24"),
    GREY("#7d8793"),
    LIGHT_GREY("#b9c0c8");

    private static final Colour[] SERIES = {BLUE, VERMILION, GREEN, PURPLE, ORANGE, SKY, BLACK};

    private final String hex;

    Colour(String hex) {
        this.hex = hex;
    }

    /** The colour of a series, counted from zero. Seven differ, and then they repeat. */
    public static Colour nth(int series) {
        return SERIES[Math.floorMod(series, SERIES.length)];
    }

    String hex() {
        return hex;
    }
}
