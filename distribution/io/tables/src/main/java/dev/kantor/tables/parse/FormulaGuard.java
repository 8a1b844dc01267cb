package dev.kantor.tables.parse;

/** The apostrophe that keeps a spreadsheet from running a cell of text as a formula. */
public final class FormulaGuard {
    private static final String FORMULA_STARTS = "=+-@＝＋－＠";

    private FormulaGuard() {}

    public static String guarded(String text) {
        return isFormula(text) ? "'" + text : text;
    }

    /** Text as it was before it was guarded. */
    public static String unguarded(String text) {
        return text.startsWith("'") && isFormula(text.substring(1)) ? text.substring(1) : text;
    }

    private static boolean isFormula(String text) {
        String trimmed = text.trim();
        return trimmed.length() > 1 && FORMULA_STARTS.indexOf(trimmed.charAt(0)) >= 0;
    }
}
