package dev.kantor.report.chart;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Collects headings, text, tables and charts, and writes them as one HTML file that needs no network.
 *
 * <p>Every string is shown as text, never read as markup. The same content gives the same bytes.
 */
public final class Page {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" \
            content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:">
            <link rel="icon" href="data:,">
            """;

    private final String title;
    private final Markup body = new Markup();

    public Page(String title) {
        this.title = title;
    }

    public Page heading(String text) {
        body.element("h2", text).raw("\n");
        return this;
    }

    public Page text(String paragraph) {
        body.element("p", paragraph).raw("\n");
        return this;
    }

    /** Small print, such as a caption. */
    public Page caption(String paragraph) {
        body.raw("<p class=\"caption\">").text(paragraph).raw("</p>\n");
        return this;
    }

    /** A paragraph set apart, such as a warning. */
    public Page note(String paragraph) {
        body.raw("<p class=\"note\">").text(paragraph).raw("</p>\n");
        return this;
    }

    /** Values, each beside its label, in the map's order. */
    public Page facts(Map<String, String> facts) {
        body.raw("<dl class=\"facts\">\n");
        for (Map.Entry<String, String> pair : facts.entrySet()) {
            body.raw("<div>").element("dt", pair.getKey()).element("dd", pair.getValue());
            body.raw("</div>\n");
        }
        body.raw("</dl>\n");
        return this;
    }

    public Page table(List<String> header, List<List<String>> rows) {
        body.raw("<div class=\"table\" tabindex=\"0\"><table>\n<thead>");
        row("th", header);
        body.raw("</thead>\n<tbody>\n");
        for (List<String> row : rows) {
            row("td", row);
        }
        body.raw("</tbody></table></div>\n");
        return this;
    }

    private void row(String tag, List<String> cells) {
        body.raw("<tr>");
        for (String cell : cells) {
            body.element(tag, cell);
        }
        body.raw("</tr>\n");
    }

    /** Charts side by side, as far as the screen allows. */
    public Page charts(List<Chart> charts) {
        body.raw("<div class=\"charts\">\n");
        for (Chart chart : charts) {
            ChartMarkup.write(chart, body);
        }
        body.raw("</div>\n");
        return this;
    }

    public Page chart(Chart chart) {
        return charts(List.of(chart));
    }

    /** Writes the page. The writer must encode UTF-8, and is left open. */
    public void write(Writer out) throws IOException {
        Markup top = new Markup().raw(HEAD).element("title", title);
        top.raw("\n<style>\n").raw(resource("page.css")).raw("</style>\n</head>\n");
        top.raw("<body").attribute("data-palette", ChartMarkup.palette()).raw(">\n<main>\n");
        out.write(top.element("h1", title).raw("\n").toString());
        out.write(body.toString());
        out.write("</main>\n<script>\n'use strict';\n");
        for (String script : List.of("views.js", "marks.js", "chart.js")) {
            out.write(resource(script));
        }
        out.write("</script>\n</body>\n</html>\n");
    }

    private static String resource(String name) throws IOException {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name), name)) {
            return new String(in.readAllBytes(), UTF_8);
        }
    }
}
