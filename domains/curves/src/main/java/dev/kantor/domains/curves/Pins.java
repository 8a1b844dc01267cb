package dev.kantor.domains.curves;

import dev.kantor.api.Arguments;
import dev.kantor.api.Guide;
import dev.kantor.kernels.Vectors;
import dev.kantor.kernels.search.Chains;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The points, if any, at which a curve must begin and end. Immutable. */
final class Pins {
    static final String START = "pin-start";
    static final String END = "pin-end";

    private final Optional<double[]> start;
    private final Optional<double[]> end;

    Pins(Arguments arguments) {
        start = arguments.point(START);
        end = arguments.point(END);
    }

    int count() {
        return (int) points().count();
    }

    private Stream<double[]> points() {
        return Stream.concat(start.stream(), end.stream());
    }

    Arguments addedTo(Arguments arguments) {
        Arguments begun = start.map(point -> arguments.withPoint(START, point)).orElse(arguments);
        return end.map(point -> begun.withPoint(END, point)).orElse(begun);
    }

    /** The guide with the pins as its ends. */
    Guide steering(Guide guide) {
        Guide begun = start.map(guide::withStart).orElse(guide);
        return end.map(begun::withEnd).orElse(begun);
    }

    boolean holds(int atom, int atoms) {
        return (atom == 0 && start.isPresent()) || (atom == atoms - 1 && end.isPresent());
    }

    /** A copy of the path whose pinned ends are at their pins. */
    double[][] imposedOn(double[][] path) {
        double[][] pinned = Vectors.copy(path);
        start.ifPresent(point -> pinned[0] = point.clone());
        end.ifPresent(point -> pinned[pinned.length - 1] = point.clone());
        return pinned;
    }

    /** The path with the pins as further atoms, run in the direction that makes it shorter. */
    double[][] around(double[][] path) {
        double[][] forwards = extended(path);
        double[][] backwards = extended(Chains.reversed(path));
        return Vectors.pathLength(backwards) < Vectors.pathLength(forwards) ? backwards : forwards;
    }

    private double[][] extended(double[][] path) {
        return Stream.of(start.stream(), Arrays.stream(path), end.stream())
                .flatMap(Function.identity())
                .toArray(double[][]::new);
    }

    /** The greater distance of an end of the path from its pin. */
    double miss(double[][] path) {
        return Math.max(
                start.map(point -> Vectors.distance(point, path[0])).orElse(0.0),
                end.map(point -> Vectors.distance(point, path[path.length - 1])).orElse(0.0));
    }

    /** The ends of the shortest pinned curve: the two pins, or the one pin twice. */
    double[][] chord() {
        return new double[][] {
            start.or(() -> end).orElseThrow(), end.or(() -> start).orElseThrow()
        };
    }

    /** The length of the shortest pinned curve through the data's mean, which is dominated when all its mass is there. */
    double lengthThroughMean() {
        return points().mapToDouble(point -> Math.sqrt(Vectors.dot(point, point)))
                .sum();
    }
}
