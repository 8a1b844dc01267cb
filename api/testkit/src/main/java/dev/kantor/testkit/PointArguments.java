package dev.kantor.testkit;

import dev.kantor.api.Arguments;
import dev.kantor.api.Domain;
import dev.kantor.api.Measure;
import dev.kantor.api.Parameter;

/** The orchestrator refuses a point with other columns than the data's, so no contract may show a domain one. */
final class PointArguments {
    private PointArguments() {}

    static boolean suit(Domain domain, Arguments given, Measure data) {
        return domain.parameters().stream()
                .filter(Parameter::isPoint)
                .flatMap(parameter -> given.point(parameter.name()).stream())
                .allMatch(point -> point.length == data.dimension());
    }
}
