package dev.kantor.report.chart;

/** One direction of a chart. */
public record Axis(String title, Scale scale) {
    /** How values are placed and labelled. */
    public enum Scale {
        LINEAR,
        /** Points whose value is not positive are left out. */
        LOG,
        /** Linear, with no ticks: for a direction whose numbers mean nothing. */
        BARE
    }

    public static Axis linear(String title) {
        return new Axis(title, Scale.LINEAR);
    }

    public static Axis log(String title) {
        return new Axis(title, Scale.LOG);
    }

    public static Axis bare(String title) {
        return new Axis(title, Scale.BARE);
    }

    /** Where a value lies along the axis; not finite if it has no place. */
    double place(double value) {
        return scale == Scale.LOG ? StrictMath.log10(value) : value;
    }

    double valueAt(double place) {
        return scale == Scale.LOG ? StrictMath.pow(10, place) : place;
    }
}
