package dev.kantor.orchestrator;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Plugin;
import dev.kantor.orchestrator.geometry.Points;
import dev.kantor.orchestrator.trend.TrendOptions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a request's options by what the plugins declare, and converts their units. */
final class PluginOptions {
    private PluginOptions() {}

    /** Everything that can be refused without the data. Which solver will run is not known yet, so any may claim an option. */
    static void validate(Plugins plugins, FitRequest request) {
        if (!request.isAuto() || accepting(plugins, request).isEmpty()) {
            validateAsGiven(plugins, request);
        }
    }

    /** The ids of the domains that the request could use as it stands, the preferred one first. */
    static List<String> accepting(Plugins plugins, FitRequest request) {
        String option = Role.DOMAIN.option();
        return Plugins.ids(plugins.ranked(Domain.class)).stream()
                .filter(id -> request.option(option).orElse(id).equals(id))
                .filter(id -> isValid(plugins, request.with(option, id)))
                .toList();
    }

    private static boolean isValid(Plugins plugins, FitRequest request) {
        try {
            validateAsGiven(plugins, request);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    private static void validateAsGiven(Plugins plugins, FitRequest request) {
        request.run();
        request.scaling();
        request.outliers();
        TrendOptions.validate(request.options());
        request.lonLat();
        request.extendsEnds();
        request.point(FitRequest.START_NEAR);
        request.point(FitRequest.END_NEAR);
        List<Plugin> possible = new ArrayList<>();
        for (Role role : Role.values()) {
            List<? extends Installed<? extends Plugin>> all = plugins.ranked(role.service());
            Optional<? extends Installed<? extends Plugin>> named = plugins.named(role.service(), request);
            if (named.isPresent() || ((role == Role.DOMAIN || role == Role.RELATION) && !all.isEmpty())) {
                Plugin chosen = plugins.choose(role.service(), request).plugin();
                given(chosen.parameters(), request);
                possible.add(chosen);
            } else {
                all.forEach(installed -> possible.add(installed.plugin()));
            }
        }
        requireClaimed(plugins, request, possible);
    }

    /** Refuses an option that none of {@code users} declares, and says whose it is. */
    static void requireClaimed(Plugins plugins, FitRequest request, List<? extends Plugin> users) {
        List<String> known = Stream.concat(
                        FitRequest.OPTIONS.stream(), users.stream().flatMap(user -> user.parameters().stream()))
                .map(Parameter::name)
                .toList();
        for (String option : request.options().keySet()) {
            if (!known.contains(option)) {
                throw new InputException(
                        unclaimed(option, known, Catalog.of(plugins).declaring(option)));
            }
        }
    }

    private static String unclaimed(String option, List<String> known, List<Catalog.Entry> owners) {
        if (owners.isEmpty()) {
            return "There is no option --" + option + "."
                    + Suggestions.closest(option, known)
                            .map(name -> " Did you mean --" + name + "?")
                            .orElse("");
        }
        return "--" + option + " does not apply here. It goes with "
                + owners.stream()
                        .map(owner -> "--" + owner.role().option() + " " + owner.id())
                        .collect(Collectors.joining(" or "))
                + ".";
    }

    /** The values that the user gave for these parameters, in the user's units. */
    static Arguments given(List<Parameter> parameters, FitRequest request) {
        Arguments arguments = Arguments.NONE;
        for (Parameter parameter : parameters) {
            Optional<String> text = request.option(parameter.name());
            if (text.isPresent()) {
                arguments = parameter.parseInto(arguments, text.get());
            }
        }
        return arguments;
    }

    /** The same in standard units. */
    static Arguments standard(List<Parameter> parameters, FitRequest request, Standardisation frame) {
        Arguments arguments = rescaled(given(parameters, request), parameters, 1 / frame.spread());
        int columns = frame.mean().length;
        for (String name : points(arguments, parameters)) {
            double[] point = arguments.point(name).orElseThrow();
            if (point.length != columns) {
                throw new InputException("--" + name + " needs one number for each of the "
                        + Numbers.count(columns, "fitted column") + ", and has " + point.length + ".");
            }
            point = frame.toStandard(point);
            if (!Double.isFinite(Points.dot(point, point))) {
                throw new InputException("--" + name + " lies too far from the rows to square its distance.");
            }
            arguments = arguments.withPoint(name, point);
        }
        return arguments;
    }

    /** A shape's arguments in the user's units. Those that the user gave come back exactly, free of rounding. */
    static Arguments asUsed(Arguments standard, List<Parameter> parameters, FitRequest request, Standardisation frame) {
        Arguments used = rescaled(standard, parameters, frame.spread());
        Arguments sent = standard(parameters, request, frame);
        for (Map.Entry<String, Object> entry :
                given(parameters, request).asMap().entrySet()) {
            String name = entry.getKey();
            if (entry.getValue() instanceof Double value && sent.number(name).equals(standard.number(name))) {
                used = used.with(name, value);
            }
        }
        for (String name : points(standard, parameters)) {
            double[] point = sent.text(name).equals(standard.text(name))
                    ? given(parameters, request).point(name).orElseThrow()
                    : frame.fromStandard(standard.point(name).orElseThrow());
            used = used.withPoint(name, point);
        }
        return used;
    }

    /** The names of the point parameters that have a value. */
    private static List<String> points(Arguments arguments, List<Parameter> parameters) {
        return parameters.stream()
                .filter(Parameter::isPoint)
                .map(Parameter::name)
                .filter(name -> arguments.text(name).isPresent())
                .distinct()
                .toList();
    }

    private static Arguments rescaled(Arguments arguments, List<Parameter> parameters, double scale) {
        Arguments result = arguments;
        for (Parameter parameter : parameters) {
            OptionalDouble value = arguments.number(parameter.name());
            if (parameter.type() == Parameter.Type.NUMBER && value.isPresent()) {
                result = result.with(
                        parameter.name(), value.getAsDouble() * parameter.unit().factor(scale));
            }
        }
        return result;
    }
}
