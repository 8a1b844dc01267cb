package dev.kantor.benchmarks;

/** One line of the table of ratios. A target is met only with an answer that is as good. */
record RatioRow(MarkdownTables sheet, String work, Measurement ours, Quality quality) {
    private static final MarkdownTables.Heading RATIOS =
            MarkdownTables.Heading.of("Ratios", "Work", "Kantor", "Against", "Ratio", "Target", "Result", "Answers");
    private static final String NOT_SHOWN = "**not shown**";

    /** We should be at least {@code times} as fast. A peer that was stopped can show that, but not the contrary. */
    void faster(String peer, Measurement theirs, int times) {
        double ratio = theirs.seconds() / ours.seconds();
        String result = ratio < times && theirs.stopped() ? NOT_SHOWN : MarkdownTables.met(ratio >= times);
        String words = (theirs.stopped() ? "at least " : "") + MarkdownTables.figure(ratio) + "× as fast";
        print(peer + ": " + theirs.time(), words, "≥ " + times + "×", result);
    }

    /** We should take at most {@code times} as long as other work of our own. */
    void slower(String other, Measurement base, int times) {
        double ratio = ours.seconds() / base.seconds();
        String words = MarkdownTables.figure(ratio) + "× as long";
        print(other + ": " + base.time(), words, "≤ " + times + "×", MarkdownTables.met(ratio <= times));
    }

    void within(double seconds) {
        String words = MarkdownTables.figure(ours.seconds() / seconds) + " of the time";
        print(
                "a fixed time",
                words,
                "≤ " + MarkdownTables.figure(seconds) + " s",
                MarkdownTables.met(ours.seconds() <= seconds));
    }

    private void print(String against, String ratio, String target, String result) {
        String unequal = quality.equals(Quality.UNKNOWN) ? NOT_SHOWN : "**missed**: the answer is not as good";
        sheet.add(
                RATIOS,
                work,
                ours.time(),
                against,
                quality.good() ? ratio : "not compared",
                target,
                quality.good() ? result : unequal,
                quality.evidence());
    }
}
