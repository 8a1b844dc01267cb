package dev.kantor.tables.parse;

/** The sign before a number's decimals. The other sign may then separate thousands. */
public enum DecimalMark {
    POINT('.', "point"),
    COMMA(',', "comma");

    public final char sign;
    public final String word;

    DecimalMark(char sign, String word) {
        this.sign = sign;
        this.word = word;
    }

    public DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
