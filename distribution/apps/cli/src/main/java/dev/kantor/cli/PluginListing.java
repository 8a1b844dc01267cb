package dev.kantor.cli;

import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.Role;
import java.util.List;

/** Plugins and their options as text, for help and for {@code kantor plugins}. */
final class PluginListing {
    private static final int WIDTH = 100;
    private static final int INDENT = 24;

    private PluginListing() {}

    static String of(List<Catalog.Entry> entries, boolean withBundles) {
        StringBuilder text = new StringBuilder();
        Role heading = null;
        for (Catalog.Entry entry : entries) {
            boolean preferred = entry.role() != heading;
            if (preferred) {
                heading = entry.role();
                text.append("\n--").append(heading.option()).append(" is one of:\n");
            }
            String bundle = withBundles ? " [" + entry.bundle() + " " + entry.version() + "]" : "";
            String usual = preferred && entry.role() != Role.SOLVER ? " The default." : "";
            text.append(wrapped("  " + entry.id(), entry.description() + usual + bundle));
            for (Parameter parameter : entry.parameters()) {
                text.append(wrapped(
                        "      --" + parameter.name() + " " + Syntax.label(parameter), parameter.description()));
            }
        }
        return text.toString();
    }

    private static String wrapped(String term, String description) {
        StringBuilder text = new StringBuilder(term).append(" ".repeat(Math.max(0, INDENT - 1 - term.length())));
        int lineStart = 0;
        for (String word : StandardStreams.printable(description).split(" ", -1)) {
            if (text.length() - lineStart + word.length() >= WIDTH) {
                lineStart = text.append('\n').length();
                text.append(" ".repeat(INDENT - 1));
            }
            text.append(' ').append(word);
        }
        return text.append('\n').toString();
    }
}
