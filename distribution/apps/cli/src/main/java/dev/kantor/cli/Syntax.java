package dev.kantor.cli;

import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.Catalog;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.orchestrator.Role;
import dev.kantor.orchestrator.Suggestions;
import dev.kantor.tables.TableOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** A command's arguments and options, declared one by one because the plugins' are known only at run time. */
final class Syntax {
    static final String PLUGINS = "plugins";

    private final CommandSpec spec = CommandSpec.create();
    private final List<String> pluginOptions = new ArrayList<>();
    private final List<Catalog.Entry> documented = new ArrayList<>();

    Syntax(String command, String description) {
        spec.name("kantor " + command);
        spec.usageMessage()
                .description(escaped(description))
                .sortOptions(false)
                .abbreviateSynopsis(true)
                .width(100)
                .longOptionsMaxWidth(30);
        spec.parser().expandAtFiles(false).unmatchedOptionsAllowedAsOptionParameters(true);
    }

    /** The values of one option, found before the command line can be parsed. */
    static List<String> valuesOf(String option, List<String> words) {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < words.size(); i++) {
            if (words.get(i).equals("--" + option) && i + 1 < words.size()) {
                values.add(words.get(i + 1));
            } else if (words.get(i).startsWith("--" + option + "=")) {
                values.add(words.get(i).substring(option.length() + 3));
            }
        }
        return values;
    }

    Syntax argument(String label, String description) {
        return positional(label, description, true);
    }

    Syntax optionalArgument(String label, String description) {
        return positional(label, description, false);
    }

    /** An option that takes one value. Its name has no dashes. */
    Syntax option(String name, String label, String description) {
        spec.addOption(OptionSpec.builder("--" + name)
                .paramLabel(label)
                .type(String.class)
                .description(escaped(description))
                .build());
        return this;
    }

    Syntax flag(String name, String description) {
        spec.addOption(OptionSpec.builder("--" + name)
                .type(boolean.class)
                .description(escaped(description))
                .build());
        return this;
    }

    Syntax options(List<Parameter> parameters) {
        parameters.forEach(parameter -> option(parameter.name(), label(parameter), parameter.description()));
        return this;
    }

    /** Declares {@code --plugins}, which {@link Main} has already acted on. */
    Syntax pluginFolders() {
        spec.addOption(OptionSpec.builder("--" + PLUGINS)
                .paramLabel("DIR")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("A folder of more plugin jars. Plugins are trusted code.")
                .build());
        return this;
    }

    /** Adds the options of the installed plugins of these roles. Call it last: it skips names already in use. */
    Syntax pluginOptions(Catalog catalog, List<Role> roles) {
        roles.forEach(role -> documented.addAll(catalog.entries(role)));
        for (Catalog.Entry entry : documented) {
            for (Parameter parameter : entry.parameters()) {
                if (spec.findOption(parameter.name()) == null) {
                    spec.addOption(OptionSpec.builder("--" + parameter.name())
                            .paramLabel(label(parameter))
                            .type(String.class)
                            .hidden(true)
                            .build());
                    pluginOptions.add(parameter.name());
                }
            }
        }
        return this;
    }

    /** Declares everything that describes a fit of a table, but for the options of the fit command alone. Call it last, as {@link #pluginOptions}. */
    Syntax fitOptions(Catalog catalog) {
        return options(FitRequest.OPTIONS.stream()
                        .filter(option -> !List.of(FitRequest.AUTO, FitRequest.EXTEND, FitRequest.LONLAT)
                                .contains(option))
                        .filter(option -> !FitCommand.OUTPUTS.contains(option))
                        .toList())
                .options(TableOptions.parameters().stream()
                        .filter(option -> !option.name().equals("by"))
                        .toList())
                .pluginFolders()
                .pluginOptions(catalog, List.of(Role.values()));
    }

    /** The parsed command line, or nothing if it asks for help. */
    Optional<Invocation> parse(List<String> words) {
        spec.addOption(OptionSpec.builder("--help", "-h")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        requireValues(words);
        try {
            CommandLine.ParseResult parsed = new CommandLine(spec).parseArgs(words.toArray(String[]::new));
            return parsed.isUsageHelpRequested()
                    ? Optional.empty()
                    : Optional.of(new Invocation(parsed, pluginOptions));
        } catch (CommandLine.ParameterException wrong) {
            throw new InputException(
                    unknownOption(words).orElse(wrong.getMessage() + ".") + " See " + spec.name() + " --help.", wrong);
        }
    }

    String help() {
        return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF) + PluginListing.of(documented, false);
    }

    static String label(Parameter parameter) {
        return switch (parameter.type()) {
            case INTEGER -> "N";
            case NUMBER -> "X";
            case TEXT -> "TEXT";
        };
    }

    /** Values such as -1,2 must pass, so picocli would take a misspelt option for the value of the one before it. */
    private void requireValues(List<String> words) {
        for (int i = 0; i + 1 < words.size() && !words.get(i).equals("--"); i++) {
            OptionSpec option = spec.optionsMap().get(words.get(i));
            String next = words.get(i + 1);
            if (option != null && option.arity().min() > 0 && next.matches("(?s)--\\p{L}.*")) {
                throw new InputException(words.get(i) + " needs a value, but " + next + " looks like an option. "
                        + unknownOption(List.of(next))
                                .map(advice -> advice + " ")
                                .orElse("")
                        + "If it is the value, write " + words.get(i) + "=" + next + ".");
            }
        }
    }

    private Optional<String> unknownOption(List<String> words) {
        List<String> known = spec.options().stream()
                .map(option -> option.longestName().substring(2))
                .toList();
        return words.stream()
                .filter(word -> word.startsWith("--") && word.length() > 2)
                .map(word -> word.substring(2).replaceAll("=.*", ""))
                .filter(name -> !known.contains(name))
                .findFirst()
                .map(name -> "There is no option --" + name + "."
                        + Suggestions.closest(name, known)
                                .map(guess -> " Did you mean --" + guess + "?")
                                .orElse(""));
    }

    private Syntax positional(String label, String description, boolean required) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(Integer.toString(spec.positionalParameters().size()))
                .arity(required ? "1" : "0..1")
                .required(required)
                .paramLabel(label)
                .type(String.class)
                .description(escaped(description))
                .build());
        return this;
    }

    // picocli reads a description as a format string.
    private static String escaped(String description) {
        return description.replace("%", "%%");
    }
}
