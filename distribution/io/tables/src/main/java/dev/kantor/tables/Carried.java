package dev.kantor.tables;

/** A column that goes to the output but is not fitted. */
public record Carried(String name, Reason reason) {
    /** Why a column is not fitted. */
    public enum Reason {
        TEXT("text"),
        MOSTLY_TEXT("mostly text"),
        DATES("dates"),
        INDEX("an index"),
        EMPTY("empty"),
        WEIGHTS("the weights"),
        ORIENTATION("the direction"),
        NOT_CHOSEN("not chosen");

        private final String words;

        Reason(String words) {
            this.words = words;
        }

        /** A word or two for the user. */
        public String words() {
            return words;
        }
    }
}
