package dev.kantor.benchmarks;

/** One line of the table of ratios. A target is met only with an answer that is as good. */
record RatioRow(MarkdownTables sheet, String work, Measurement ours, Quality quality) {
    private static final MarkdownTables.Heading RATIOS =
            MarkdownTables.Heading.of("Ratios", "Work", "Kantor", "Against", "Ratio", "Target", "Result", "Answers");
    private static final String NOT_SHOWN = "**not shown**";

    /** We should be at least {@code times} as fast. A peer that was stopped can show that, but not the contrary. */
    void faster(String peer, Measurement theirs, double times) {
        double ratio = theirs.seconds() / ours.seconds();
        String result = ratio < times && theirs.stopped() ? NOT_SHOWN : MarkdownTables.met(ratio >= times);
        String words = (theirs.stopped() ? "at least " : "") + MarkdownTables.figure(ratio) + "× as fast";
        print(peer + ": " + theirs.time(), words, "≥ " + MarkdownTables.figure(times) + "×", result);
    }

    /** A ratio that explains another, and has no target. */
    void forInformation(String other, Measurement base) {
        String ratio = MarkdownTables.figure(base.seconds() / ours.seconds()) + "× as fast";
        print(other + ": " + base.time(), ratio, "none", "for information");
    }

    /** We should take at most {@code times} as long as other work of our own. */
    void slower(String other, Measurement base, double times) {
        beside(other, base, "≤ " + MarkdownTables.figure(times) + "×", ours.seconds() <= times * base.seconds());
    }

    /** The target is a time, which depends on the machine. The ratio to the other work gives it a scale. */
    void within(double seconds, String other, Measurement base) {
        beside(other, base, "≤ " + MarkdownTables.figure(seconds) + " s", ours.seconds() <= seconds);
    }

    /** We should take at most so many seconds more than the other work. */
    void longerBy(double seconds, String other, Measurement base) {
        String target = "≤ " + MarkdownTables.figure(seconds) + " s more";
        beside(other, base, target, ours.seconds() <= base.seconds() + seconds);
    }

    /** The target is a good answer in this heap. Work that runs out of it fails its case, and has no row. */
    void fitsIn(String heap, String other, Measurement base) {
        beside(other, base, "a " + heap + " heap", true);
    }

    private void beside(String other, Measurement base, String target, boolean reached) {
        String ratio = (base.stopped() ? "at most " : "") + MarkdownTables.figure(ours.seconds() / base.seconds());
        print(other + ": " + base.time(), ratio + "× as long", target, MarkdownTables.met(reached));
    }

    private void print(String against, String ratio, String target, String result) {
        String unequal = quality.equals(Quality.UNKNOWN) ? NOT_SHOWN : "**missed**: the answer is not as good";
        sheet.add(
                RATIOS,
                work,
                ours.times(),
                against,
                quality.good() ? ratio : "not compared",
                target,
                quality.good() ? result : unequal,
                quality.evidence());
    }
}
