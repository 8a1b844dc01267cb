package dev.kantor.cli;

import dev.kantor.files.Contents;
import dev.kantor.report.chart.Page;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** A page as the contents of a file. */
final class Pages {
    private Pages() {}

    static Contents of(Page page) {
        return out -> {
            Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
            page.write(text);
            text.flush();
        };
    }
}
