package dev.kantor.cli;

/** The exit codes. */
final class Exit {
    static final int DONE = 0;
    static final int RELATION_FAILS = 1;
    static final int BAD_INPUT = 2;
    static final int UNCERTIFIED = 3;

    private Exit() {}
}
