package dev.kantor.tables;

/** The sign before a number's decimals. The other sign may then separate thousands. */
enum DecimalMark {
    POINT('.', "point"),
    COMMA(',', "comma");

    final char sign;
    final String word;

    DecimalMark(char sign, String word) {
        this.sign = sign;
        this.word = word;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }
}
