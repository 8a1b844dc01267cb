package dev.kantor.benchmarks;

import dev.kantor.api.Arguments;
import dev.kantor.api.InputException;
import dev.kantor.api.Parameter;
import dev.kantor.api.Unit;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What the command line asks for.
 *
 * @param peerLimit the seconds after which a peer is stopped, unless its case stops it sooner
 */
record BenchmarkOptions(List<BenchmarkCase> cases, boolean small, double peerLimit) {
    private static final Parameter PEER_LIMIT = Parameter.number("peer-limit", "Seconds.", Unit.NONE, 0.1);
    private static final List<BenchmarkCase> ALL = Stream.concat(
                    BenchmarkCase.SPEED.stream(), Stream.of(BenchmarkCase.ACCURACY))
            .toList();

    static BenchmarkOptions parse(List<String> words) {
        List<BenchmarkCase> cases = new ArrayList<>();
        boolean small = false;
        Arguments given = Arguments.NONE;
        for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
            String word = rest.next();
            switch (word) {
                case "--small" -> small = true;
                case "--peer-limit" -> given = PEER_LIMIT.parseInto(given, rest.hasNext() ? rest.next() : "");
                default -> cases.add(named(word));
            }
        }
        return new BenchmarkOptions(
                cases.isEmpty() ? BenchmarkCase.SPEED : cases,
                small,
                given.number(PEER_LIMIT.name()).orElse(300));
    }

    private static BenchmarkCase named(String word) {
        return ALL.stream()
                .filter(candidate -> candidate.name().equals(word))
                .findFirst()
                .orElseThrow(() -> new InputException("Usage: run [--small] [--peer-limit SECONDS] [CASE...], not \""
                        + word + "\". The cases are "
                        + ALL.stream().map(BenchmarkCase::name).collect(Collectors.joining(", ")) + "."));
    }
}
