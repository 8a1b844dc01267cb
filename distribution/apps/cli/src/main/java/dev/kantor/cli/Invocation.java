package dev.kantor.cli;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.orchestrator.FitRequest;
import dev.kantor.tables.TableOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/** A parsed command line. Options are named without their dashes. */
final class Invocation {
    /** The table options of a command that reads two tables. */
    static final List<Parameter> TABLE_PAIR = TableOptions.parameters().stream()
            .filter(option -> !List.of("orient-by", "by").contains(option.name()))
            .toList();

    private final ParseResult parsed;
    private final List<String> pluginOptions;

    Invocation(ParseResult parsed, List<String> pluginOptions) {
        this.parsed = parsed;
        this.pluginOptions = List.copyOf(pluginOptions);
    }

    String argument(int index) {
        return optionalArgument(index).orElseThrow();
    }

    Optional<String> optionalArgument(int index) {
        return Optional.ofNullable(parsed.matchedPositional(index)).map(argument -> argument.<String>getValue());
    }

    Optional<String> option(String name) {
        return Optional.ofNullable(parsed.matchedOption(name)).map(option -> String.valueOf(option.<Object>getValue()));
    }

    Optional<Path> path(String name) {
        return option(name).map(Path::of);
    }

    boolean flag(String name) {
        return parsed.matchedOptionValue(name, false);
    }

    /** The values given for these parameters, checked against their types and ranges. */
    Arguments arguments(List<Parameter> parameters) {
        Arguments arguments = Arguments.NONE;
        for (Parameter parameter : parameters) {
            Optional<String> text = option(parameter.name());
            arguments = text.isPresent() ? parameter.parseInto(arguments, text.get()) : arguments;
        }
        return arguments;
    }

    /** The text given for these parameters. */
    Map<String, String> options(List<Parameter> parameters) {
        return given(parameters.stream().map(Parameter::name));
    }

    TableOptions tableOptions() {
        return TableOptions.of(options(TableOptions.parameters()));
    }

    /** Refuses {@code --missing fill}, in a command that has no one structure to fill from. */
    void requireNoFilling(String command) {
        if (tableOptions().fillsMissing()) {
            throw new InputException("--missing fill needs one fitted structure to fill from, and " + command
                    + " has none. Use --missing drop.");
        }
    }

    /** The text given for the options of {@link FitRequest} and of the plugins. */
    Map<String, String> requestOptions() {
        return given(Stream.concat(FitRequest.OPTIONS.stream().map(Parameter::name), pluginOptions.stream()));
    }

    private Map<String, String> given(Stream<String> names) {
        Map<String, String> given = new LinkedHashMap<>();
        names.forEach(name -> option(name).ifPresent(text -> given.put(name, text)));
        return given;
    }
}
