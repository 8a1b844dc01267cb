package dev.kantor.container;

/**
 * Rewrites a statement so that Gogo reads paths as people type them.
 *
 * <p>A backslash stands for itself, unless it escapes a space, a quotation mark, a second backslash or a character of
 * Gogo's syntax. Two that begin a word stay two, as in a Windows network path. An unquoted {@code ~} that begins a
 * path is the home folder.
 */
final class TypedPaths {
    private static final String ESCAPABLE = " \t\n'\"\\$|;&<>(){}[]*?#~=";
    private static final String BEFORE_WORD = " \t\n=|;<>({[";
    private static final String AFTER_HOME = " \t\n/\\|;)}]";

    private TypedPaths() {}

    /** The statement must end with a line break. A backslash that ends its last word is kept, as in a folder's path. */
    static String forGogo(String statement, String home) {
        StringBuilder out = new StringBuilder();
        char quote = 0;
        boolean wordStart = true;
        int at = 0;
        while (at < statement.length()) {
            char c = statement.charAt(at++);
            char next = at < statement.length() ? statement.charAt(at) : '\n';
            boolean opensQuote = quote == 0 && (c == '\'' || c == '"');
            if (c == '\\' && quote != '\'') {
                boolean endsLastWord = !wordStart && at == statement.length() - 1;
                if (endsLastWord || ESCAPABLE.indexOf(next) < 0) {
                    out.append("\\\\");
                } else {
                    out.append(c).append(next).append(wordStart && next == '\\' ? "\\\\" : "");
                    at++;
                }
            } else if (quote == 0 && wordStart && c == '~' && AFTER_HOME.indexOf(next) >= 0) {
                out.append('\'').append(home.replace("'", "'\\''")).append('\'');
            } else if (quote == 0 && c == '#' && (at == 1 || Character.isWhitespace(statement.charAt(at - 2)))) {
                int end = statement.indexOf('\n', at);
                out.append(statement, at - 1, end);
                at = end;
            } else {
                quote = opensQuote ? c : c == quote ? 0 : quote;
                out.append(c);
            }
            wordStart = opensQuote ? wordStart : quote == 0 && BEFORE_WORD.indexOf(c) >= 0;
        }
        return out.toString();
    }

    static String home() {
        String home = System.getenv("HOME");
        return home == null || home.isEmpty() ? System.getProperty("user.home") : home;
    }
}
