package dev.kantor.report.chart;

/** HTML as it is written. Whatever is not given as {@link #raw} is escaped, so it stays text. */
final class Markup {
    private final StringBuilder html = new StringBuilder();

    Markup raw(String markup) {
        html.append(markup);
        return this;
    }

    Markup text(String text) {
        for (int i = 0; i < text.length(); i++) {
            char letter = text.charAt(i);
            switch (letter) {
                case '&' -> html.append("&amp;");
                case '<' -> html.append("&lt;");
                case '>' -> html.append("&gt;");
                case '"' -> html.append("&quot;");
                case '\'' -> html.append("&#39;");
                // Half of a surrogate pair would make a strict encoder refuse the whole page.
                default -> html.append(isStray(text, i) ? '\uFFFD' : letter);
            }
        }
        return this;
    }

    private static boolean isStray(String text, int at) {
        return Character.isSurrogate(text.charAt(at))
                && Character.isBmpCodePoint(text.codePointAt(at))
                && Character.isBmpCodePoint(text.codePointBefore(at + 1));
    }

    Markup element(String tag, String text) {
        return raw("<").raw(tag).raw(">").text(text).raw("</").raw(tag).raw(">");
    }

    Markup attribute(String name, String value) {
        return raw(" ").raw(name).raw("=\"").text(value).raw("\"");
    }

    @Override
    public String toString() {
        return html.toString();
    }
}
