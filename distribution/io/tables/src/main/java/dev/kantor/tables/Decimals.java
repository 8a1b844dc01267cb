package dev.kantor.tables;

import com.fasterxml.jackson.core.io.NumberOutput;

/** Doubles as text. */
public final class Decimals {
    private Decimals() {}

    /** The shortest decimal that reads back as {@code value}, the same on every version of Java. */
    public static String of(double value) {
        return NumberOutput.toString(value, true);
    }
}
